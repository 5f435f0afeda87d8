package org.qsvt4j.export.internal.reader;

/** A place in the text, counted from 1. */
record Position(long line, long column) {
  IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException("line " + line + ", column " + column + ": " + cause);
  }
}
