package org.isacbench.turbo;

/**
 * How far the channels move in a round. Uncertain data hold a channel less firmly than the steps assume, so the loop
 * creeps unless it gathers momentum; and all users move at once, so it overshoots if their symbols are few.
 */
final class StepControl {
    private static final double FIRST_STEP = 0.9;
    private static final double MOST_MOMENTUM = 0.6;
    /** In the first rounds the noise rises rightly, as the data show what the pilots could not. */
    private static final int GRACE_ROUNDS = 2;
    /** A residual that grows by this factor in a round is taken for an overshoot. */
    private static final double OVERSHOOT = 1.03;

    private static final double RETREAT = 0.7;

    private int rounds;
    private int calmRounds;
    private double step = FIRST_STEP;

    /** Takes the factor by which the residual exceeds that of the round before. */
    void observe(double misfit) {
        calmRounds++;
        if (++rounds > GRACE_ROUNDS && misfit > OVERSHOOT) {
            step *= RETREAT;
            calmRounds = 0;
        }
    }

    /** Returns the share of the Newton step to take. */
    double step() {
        return step;
    }

    /** Returns Nesterov's weight, (k - 1) / (k + 2) after k calm rounds, up to a limit. */
    double momentum() {
        return Math.max(0, Math.min(MOST_MOMENTUM, (calmRounds - 1.0) / (calmRounds + 2)));
    }
}
