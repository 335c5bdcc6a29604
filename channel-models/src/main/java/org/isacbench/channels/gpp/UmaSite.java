package org.isacbench.channels.gpp;

import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/** A user's place in an urban macro cell, with what clause 7.4 derives from it for heights up to 13 m. */
record UmaSite(Position user, double panelHeightM, double carrierHz) {
    static final double HIGHEST_USER_M = 13;
    private static final double ENVIRONMENT_HEIGHT_M = 1;

    double groundDistanceM() {
        return CellLayout.groundDistanceM(user);
    }

    /** Returns the user's height above the usual one. */
    double raisedM() {
        return heightM() - CellLayout.STANDARD_USER_HEIGHT_M;
    }

    /** Table 7.4.2-1. */
    double lineOfSightProbability() {
        double near = Math.min(1, 18 / groundDistanceM());
        return near + StrictMath.exp(-groundDistanceM() / 63) * (1 - near);
    }

    /** Table 7.4.1-1. */
    double pathLossDb(boolean lineOfSight) {
        double lgRange = StrictMath.log10(user.rangeM());
        double carrierDb = 20 * StrictMath.log10(carrierHz / 1e9);
        double breakPointM = 4
                * (panelHeightM - ENVIRONMENT_HEIGHT_M)
                * (heightM() - ENVIRONMENT_HEIGHT_M)
                * carrierHz
                / Radio.SPEED_OF_LIGHT;
        double clearDb = groundDistanceM() <= breakPointM
                ? 28 + 22 * lgRange + carrierDb
                : 28 + 40 * lgRange + carrierDb - 18 * StrictMath.log10(StrictMath.hypot(breakPointM, user.zM()));
        return lineOfSight ? clearDb : Math.max(clearDb, 13.54 + 39.08 * lgRange + carrierDb - 0.6 * raisedM());
    }

    private double heightM() {
        return panelHeightM + user.zM();
    }
}
