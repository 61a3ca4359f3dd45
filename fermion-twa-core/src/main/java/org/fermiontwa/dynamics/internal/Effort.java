package org.fermiontwa.dynamics.internal;

/** How much a {@link Calibration} may spend, which depends on how many trajectories will repay it. */
public enum Effort {
    /** Every scheme is tried until it is at its best. That costs about a dozen runs of the pilots. */
    THOROUGH(48, Double.POSITIVE_INFINITY),

    /** For systems so large that a run has few trajectories. */
    BRIEF(48, 2),

    /**
     * For a trajectory that is its own pilot, and takes the reference solution as its result. Short intervals let the
     * steps adapt sooner. The only question for a trial is whether the first scheme would be the cheaper reference.
     */
    REFERENCE_ONLY(12, 0.2);

    /** Steps that err by this many budgets give a reference that is far within one when they are halved. */
    private static final double REFERENCE_BUDGETS = 4;

    /**
     * Halving steps of order p cuts their error 2ᵖ-fold, so coarse steps could err by 2ᵖ budgets. Where the halved ones
     * are the result, the coarse ones are accepted up to 2ᵖ/4 budgets, and aim at 2ᵖ/8.
     */
    private static final double HALVING_MARGIN = 4;

    private final double intervalSteps;
    private final double trialRuns;

    Effort(double intervalSteps, double trialRuns) {
        this.intervalSteps = intervalSteps;
        this.trialRuns = trialRuns;
    }

    boolean isThorough() {
        return this == THOROUGH;
    }

    /** The steps of the highest order in an interval, at the typical tolerance: too few for chaos to matter. */
    double intervalSteps() {
        return intervalSteps;
    }

    /** What all trials together may cost, in whole runs of the pilots. */
    double trialRuns() {
        return trialRuns;
    }

    boolean tries(int scheme, int referenceScheme) {
        return this != REFERENCE_ONLY || (scheme == 0 && referenceScheme != 0);
    }

    /** The error of the coarse steps, in budgets, up to which the halved ones are a reference. */
    double acceptedBudgets(int order) {
        return this == REFERENCE_ONLY ? Math.scalb(1 / HALVING_MARGIN, order) : REFERENCE_BUDGETS;
    }

    /** The error at which the coarse steps aim. */
    double aimedBudgets(int order) {
        return this == REFERENCE_ONLY ? acceptedBudgets(order) / 2 : 1;
    }
}
