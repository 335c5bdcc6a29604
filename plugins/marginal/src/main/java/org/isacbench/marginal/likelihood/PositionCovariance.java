package org.isacbench.marginal.likelihood;

import org.isacbench.api.Covariance;
import org.isacbench.receivers.geometry.Geometry;

/** Carries a point's uncertainty from its fitted coordinates to Cartesian ones. */
public final class PositionCovariance {
    private PositionCovariance() {}

    /** Returns a point's covariance, given that of all the unknowns. */
    public static Covariance of(Geometry geometry, int point, double[][] covariance) {
        double[][] jacobian = geometry.point(point).jacobian();
        int first = geometry.firstOf(point);
        double[][] result = new double[3][3];
        for (int a = 0; a < Geometry.PER_POINT; a++) {
            for (int b = 0; b < Geometry.PER_POINT; b++) {
                for (int entry = 0; entry < 9; entry++) {
                    result[entry / 3][entry % 3] +=
                            jacobian[entry / 3][a] * covariance[first + a][first + b] * jacobian[entry % 3][b];
                }
            }
        }
        return new Covariance(result[0][0], result[0][1], result[0][2], result[1][1], result[1][2], result[2][2]);
    }
}
