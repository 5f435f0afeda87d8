package org.qsvt4j.estimation.internal.curves;

/** The base of a phase sequence, through which {@link PhaseFacts} reaches what is not public. */
public abstract class SourcedPhases {
  final AngleSource firstHalf;

  protected SourcedPhases(AngleSource firstHalf) {
    this.firstHalf = firstHalf;
  }
}
