package org.fermiontwa.ensemble.internal.statistics;

/** What ended a run. Files hold these names. */
public enum Ending {
    COUNT,
    TARGET_ERROR,
    TIME_BUDGET,
    CANCELLED,
    RUNNING
}
