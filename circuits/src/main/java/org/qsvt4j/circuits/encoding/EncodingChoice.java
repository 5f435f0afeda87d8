package org.qsvt4j.circuits.encoding;

import org.qsvt4j.circuits.BlockEncoding;

/**
 * An oracle, and the encoding that made it.
 *
 * @param encoding never {@link Encoding#AUTO}
 * @param oracle the block encoding
 */
public record EncodingChoice(Encoding encoding, BlockEncoding oracle) {}
