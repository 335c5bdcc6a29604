package org.isacbench.scoring.localisation;

import org.isacbench.api.Covariance;
import org.isacbench.api.Position;

/** The ellipsoid that holds 95% of a Gaussian in three dimensions. */
public final class ConfidenceRegion {
    /** The 95% quantile of chi-square with three degrees of freedom. */
    private static final double LIMIT = 7.814727903251179;

    private ConfidenceRegion() {}

    /** A covariance that is not positive definite has a region without volume, which holds nothing. */
    public static boolean contains(Position centre, Covariance c, Position point) {
        // Whitens the error with the Cholesky factor. A pivot that is not positive makes the sum NaN or infinite.
        double xx = Math.sqrt(c.xxM2());
        double yx = c.xyM2() / xx;
        double zx = c.xzM2() / xx;
        double yy = Math.sqrt(c.yyM2() - yx * yx);
        double zy = (c.yzM2() - zx * yx) / yy;
        double zz = Math.sqrt(c.zzM2() - zx * zx - zy * zy);
        double x = (point.xM() - centre.xM()) / xx;
        double y = (point.yM() - centre.yM() - yx * x) / yy;
        double z = (point.zM() - centre.zM() - zx * x - zy * y) / zz;
        return x * x + y * y + z * z <= LIMIT;
    }
}
