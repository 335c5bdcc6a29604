package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The large-scale parameters of one link.
 *
 * @param shadowFadingDb positive where more power arrives than the path loss predicts
 * @param riceDb the K-factor; meaningless without a line of sight
 * @param spread at the panel
 * @param normals the independent numbers behind these, with which the spreads at the user are correlated
 */
record LargeScaleParameters(
        double shadowFadingDb, double riceDb, double delaySpreadS, Angles spread, List<Double> normals) {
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

    /** The rest of step 4, which only motion needs: the spreads at the users, given what was drawn for their sites. */
    static List<Angles> drawSpreadsAtUsers(
            UmaTable table, List<UmaSite> sites, List<LargeScaleParameters> drawn, RandomGenerator random) {
        UmaTable.Variate azimuth = table.userVariates().get(0);
        UmaTable.Variate zenith = table.userVariates().get(1);
        double[] azimuths = drawField(sites, azimuth.correlationM(), random);
        double[] zeniths = drawField(sites, zenith.correlationM(), random);
        int first = table.variates().size();
        List<Angles> spreads = new ArrayList<>();
        for (int i = 0; i < sites.size(); i++) {
            double[] independent = DoubleStream.concat(
                            drawn.get(i).normals.stream().mapToDouble(Double::doubleValue),
                            DoubleStream.of(azimuths[i], zeniths[i]))
                    .toArray();
            double[] correlated = table.crossCorrelation().correlate(independent);
            double[] means = table.userMeans(sites.get(i));
            spreads.add(spread(
                    means[0] + azimuth.deviation() * correlated[first],
                    means[1] + zenith.deviation() * correlated[first + 1]));
        }
        return spreads;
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
                spread(values[3], values[4]),
                Arrays.stream(independent).boxed().toList());
    }

    private static Angles spread(double lgAzimuthDeg, double lgZenithDeg) {
        return new Angles(
                Math.min(WIDEST_AZIMUTH_SPREAD_DEG, StrictMath.pow(10, lgAzimuthDeg)),
                Math.min(WIDEST_ZENITH_SPREAD_DEG, StrictMath.pow(10, lgZenithDeg)));
    }
}
