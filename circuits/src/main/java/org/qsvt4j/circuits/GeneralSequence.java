package org.qsvt4j.circuits;

import org.qsvt4j.estimation.PhaseSequence;

/** A {@link SignalSequence} of any function, or under a control. */
record GeneralSequence(BlockEncoding oracle, PhaseSequence phases, Controls control)
    implements SignalSequence {}
