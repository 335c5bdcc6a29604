package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The large-scale parameters of one link.
 *
 * @param shadowFadingDb positive where more power arrives than the path loss predicts
 * @param riceDb the K-factor; meaningless without a line of sight
 */
record LargeScaleParameters(double shadowFadingDb, double riceDb, double delaySpreadS, Angles spread) {
    private static final double WIDEST_AZIMUTH_SPREAD_DEG = 104;
    private static final double WIDEST_ZENITH_SPREAD_DEG = 52;

    /** Step 4: draws parameters that are correlated among the sites, and with each other at each site. */
    static List<LargeScaleParameters> draw(UmaTable table, List<UmaSite> sites, RandomGenerator random) {
        List<double[]> fields = new ArrayList<>();
        for (UmaTable.Variate variate : table.variates()) {
            fields.add(drawField(sites, variate.correlationM(), random));
        }
        return IntStream.range(0, sites.size())
                .mapToObj(i -> at(
                        table,
                        sites.get(i),
                        fields.stream().mapToDouble(field -> field[i]).toArray()))
                .toList();
    }

    private static double[] drawField(List<UmaSite> sites, double correlationM, RandomGenerator random) {
        double[][] correlation = new double[sites.size()][];
        double[] independent = new double[sites.size()];
        for (int i = 0; i < sites.size(); i++) {
            Position here = sites.get(i).user();
            correlation[i] = sites.subList(0, i + 1).stream()
                    .mapToDouble(other -> StrictMath.exp(-here.distanceM(other.user()) / correlationM))
                    .toArray();
            independent[i] = random.nextGaussian();
        }
        return new CorrelatedNormals(correlation).correlate(independent);
    }

    private static LargeScaleParameters at(UmaTable table, UmaSite site, double[] independent) {
        double[] correlated = table.crossCorrelation().correlate(independent);
        double[] values = table.means(site);
        for (int i = 0; i < values.length; i++) {
            values[i] += table.variates().get(i).deviation() * correlated[i];
        }
        return new LargeScaleParameters(
                values[0],
                values[1],
                StrictMath.pow(10, values[2]),
                new Angles(
                        Math.min(WIDEST_AZIMUTH_SPREAD_DEG, StrictMath.pow(10, values[3])),
                        Math.min(WIDEST_ZENITH_SPREAD_DEG, StrictMath.pow(10, values[4]))));
    }
}
