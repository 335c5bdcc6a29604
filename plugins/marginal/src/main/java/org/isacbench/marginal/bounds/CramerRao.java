package org.isacbench.marginal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundResult;
import org.isacbench.api.Capability;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.PointPath;
import org.isacbench.api.Priors;
import org.isacbench.api.Scene;
import org.isacbench.api.Truth;
import org.isacbench.marginal.likelihood.FisherInformation;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.likelihood.PositionCovariance;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.NormalEquations;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The Cramér-Rao bound at the true scene, with its true paths and noise variance known.
 *
 * <p>The model is that of {@link MarginalLikelihood}: on each resource element, y on M antennas is CN(μ, C). The real
 * unknowns θ are the positions, clock offsets and gains. Their Fisher matrix is, by the Slepian-Bangs formula,
 *
 * <pre>J_ij = Σ [2·Re(∂_i μᴴ·C⁻¹·∂_j μ) + tr(C⁻¹·∂_i C·C⁻¹·∂_j C)]</pre>
 *
 * over all resource elements, or those of the pilots alone. To it are added the users' position priors, and wide priors
 * on the rest that matter only where the signal says nothing. A function f of θ then has a squared error of at least
 * tr(D·J⁻¹·Dᴴ), with D = ∂f/∂θ. That is given for the K × N × M channel, over its energy, and for each scatterer's
 * position, in square metres. A scene of targets has the {@link PathBound} instead.
 */
public final class CramerRao implements Bound {
    /** Scenes of targets may need these. The bound on point scatterers declines them itself. */
    static final Set<Capability> CAPABILITIES = Set.of(
            Capability.VARYING_CHANNEL,
            Capability.UNEVEN_SYMBOLS,
            Capability.ANY_GEOMETRY,
            Capability.UNKNOWN_GEOMETRY,
            Capability.NO_PRIORS,
            Capability.NO_CARRIER,
            Capability.QAM256);

    private final boolean withData;

    public CramerRao(boolean withData) {
        this.withData = withData;
    }

    @Override
    public BoundResult evaluate(Frame frame, Truth truth) {
        if (PathBound.applies(frame, truth)) {
            return PathBound.of(frame, truth, withData);
        }
        Scene scene = truth.scene();
        if (scene.pointPaths().isEmpty()) {
            return new BoundResult.NotApplicable("the channel model has no point scatterers");
        }
        for (Capability required : frame.requires()) {
            if (!Observation.CAPABILITIES.contains(required)) {
                return new BoundResult.NotApplicable(required.condition());
            }
        }
        if (Stream.concat(scene.scatterers().orElseThrow().stream(), scene.userPositions().stream())
                .anyMatch(position -> position.xM() <= 0)) {
            return new BoundResult.NotApplicable("a scatterer or user is at or behind the panel");
        }
        Observation whole = Observation.of(frame);
        if (withData && whole.hasData() && frame.modulation() != Modulation.GAUSSIAN) {
            return new BoundResult.NotApplicable("the data are not Gaussian");
        }
        double power = whole.scale() * whole.scale();
        PathModel model = trueModel(whole, truth);
        double[][] fisher = FisherInformation.exact(MarginalLikelihood.of(
                model,
                withData ? whole : whole.pilotsOnly(),
                Math.max(truth.noiseVariance() / power, Observation.LEAST_NOISE)));
        double[] gainPrecisions = new double[model.links().size()];
        Arrays.fill(gainPrecisions, power / scene.referencePower());
        double[][] covariance = new RealCholesky(new NormalEquations(fisher, new double[fisher.length])
                        .addPriors(model, gainPrecisions)
                        .curvature())
                .inverse();
        List<Double> errors = IntStream.range(0, model.geometry().pointCount())
                .mapToObj(point -> PositionCovariance.of(model.geometry(), point, covariance))
                .map(error -> error.xxM2() + error.yyM2() + error.zzM2())
                .toList();
        return new BoundResult.Value(
                channelError(model, whole, covariance) * power / truth.channel().energy(), errors);
    }

    /** Returns the true scene in an observation's units and phase reference. */
    public static PathModel trueModel(Observation observation, Truth truth) {
        Priors given = observation.frame().priors();
        Priors centred = new Priors(
                truth.scene().userPositions(), given.userPositionStd(), given.maxTimeOffsetS(), given.region());
        Geometry geometry = Geometry.of(centred, truth.timeOffsetsS())
                .withPoints(truth.scene().scatterers().orElseThrow().stream()
                        .map(ScatterPoint::of)
                        .toList());
        List<PathLink> links = new ArrayList<>();
        List<Complex> gains = new ArrayList<>();
        for (PointPath path : truth.scene().pointPaths().orElseThrow()) {
            PathLink link = new PathLink(
                    path.user(), path.scatterer() == PointPath.DIRECT ? PathLink.DIRECT : path.scatterer());
            DictionaryRay ray = geometry.ray(link);
            Complex first = observation
                    .aperture()
                    .steer(ray.direction())
                    .get(0)
                    .times(Complex.phasor(observation.fullBand().rates()[0] * ray.delayM()));
            links.add(link);
            gains.add(new Complex(path.gainRe(), path.gainIm())
                    .times(first.conjugate())
                    .times(1 / observation.scale()));
        }
        return new PathModel(geometry, links, ComplexVector.of(gains));
    }

    /** Returns the expected squared error of the channel over all subcarriers, for a covariance of the unknowns. */
    private static double channelError(PathModel model, Observation observation, double[][] covariance) {
        Observation sounding = observation.with(IntStream.range(0, observation.users())
                .mapToObj(user -> soundingBlock(observation, user))
                .toList());
        ChannelDerivatives tangents = new ChannelDerivatives(model, model.dictionary(sounding));
        double[][] sensitivity = new double[covariance.length][covariance.length];
        tangents.chain(tangents.gram(SymbolPosterior.pilotsOf(sounding)), 1, sensitivity);
        return IntStream.range(0, covariance.length)
                .mapToDouble(i -> RealCholesky.dot(sensitivity[i], covariance[i]))
                .sum();
    }

    /** A user sending 1 on every subcarrier, so that the received signal is its channel. */
    private static SignalBlock soundingBlock(Observation observation, int user) {
        int subcarriers = observation.fullBand().size();
        ComplexVector ones = ComplexVector.of(Collections.nCopies(subcarriers, Complex.ONE));
        ComplexVector unread = new ComplexVector(subcarriers);
        return new SignalBlock(
                new int[] {user},
                observation.fullBand(),
                new int[1][subcarriers],
                List.of(new ComplexMatrix(observation.aperture().antennas(), subcarriers, m -> unread)),
                List.of(new ComplexMatrix(1, subcarriers, s -> ones)),
                new double[1][subcarriers],
                true,
                false);
    }
}
