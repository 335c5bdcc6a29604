package org.isacbench.testkit;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.isacbench.api.Capability;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scorer;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.Truth;

/** Gives a metric the estimates that it will meet: fair, perfect, useless and partial ones. */
record MetricChecks(PluginUnderTest subject, Probes probes) {
    private static final double ERROR = 0.3;

    /** Returns an instance that scores a fair estimate of each probe. */
    static PluginUnderTest.Instance instance(MetricProvider provider, Settings settings) {
        List<MetricDefinition> metrics = provider.metrics(settings);
        Scorer scorer = provider.create(settings);
        return new PluginUnderTest.Instance(
                (probe, hooks) -> output(scorer, metrics, probe, estimate(probe, ERROR)), scorer::close);
    }

    Map<String, Runnable> bodies() {
        Map<String, Runnable> bodies = new LinkedHashMap<>();
        bodies.put("definitions", this::definitions);
        bodies.put("extremes", this::extremes);
        bodies.put("partial-answers", this::partialAnswers);
        bodies.put("any-frame", this::anyFrame);
        return bodies;
    }

    private MetricProvider provider() {
        subject.open().close();
        return (MetricProvider) subject.provider();
    }

    private void definitions() {
        List<MetricDefinition> metrics = provider().metrics(subject.settings());
        EarlyVerdict.require(!metrics.isEmpty(), "it defines no metric");
        EarlyVerdict.require(
                metrics.stream().map(MetricDefinition::name).distinct().count() == metrics.size(),
                "two of its metrics have one name");
    }

    private void extremes() {
        Probe probe = probes.ordinary(0).modulated(Modulation.QPSK);
        scores("a perfect estimate", probe, estimate(probe, 0));
        scores(
                "an estimate of zeros",
                probe,
                Estimate.builder(
                                ComplexCube.zeros(probe.frame().channelShape()),
                                ComplexCube.zeros(probe.frame().dataShape()))
                        .scatterers(List.of())
                        .build());
    }

    private void partialAnswers() {
        Probe probe = probes.ordinary(0).modulated(Modulation.QPSK);
        Estimate whole = estimate(probe, ERROR);
        Shape data = probe.frame().dataShape();
        Shape bits = new Shape(data.planes(), data.rows(), data.columns() * Modulation.QPSK.bits());
        scores(
                "a channel alone",
                probe,
                Estimate.partial().channel(whole.channel()).build());
        scores(
                "paths alone",
                probe,
                Estimate.partial()
                        .paths(List.of(PropagationPath.of(0, 1e-7, 0, 1, 0)))
                        .build());
        scores("data alone", probe, Estimate.partial().data(whole.data()).build());
        scores(
                "scatterers alone",
                probe,
                Estimate.partial().scatterers(whole.scatterers().orElseThrow()).build());
        scores(
                "soft bits alone",
                probe,
                Estimate.partial()
                        .bitLlrs(RealCube.of(bits, new double[bits.size()]))
                        .build());
    }

    private void anyFrame() {
        Set<Capability> bare =
                EnumSet.of(Capability.NO_PRIORS, Capability.UNKNOWN_GEOMETRY, Capability.VARYING_CHANNEL);
        Probe probe = probes.with(Map.of(), new DemandingScene(bare, false)).withoutCarrier();
        scores("a varying channel without priors, geometry or carrier", probe, estimate(probe, ERROR));
    }

    private void scores(String what, Probe probe, Estimate estimate) {
        MetricProvider provider = provider();
        try (Scorer scorer = provider.create(subject.settings())) {
            output(scorer, provider.metrics(subject.settings()), probe, estimate)
                    .requireWellFormed();
        } catch (EarlyVerdict e) {
            throw EarlyVerdict.fault("for " + what + ", " + e.verdict().detail());
        } catch (RuntimeException e) {
            throw EarlyVerdict.fault("for " + what + " it threw " + e + "; leave out what cannot be scored", e);
        }
    }

    private static PluginOutput output(Scorer scorer, List<MetricDefinition> metrics, Probe probe, Estimate estimate) {
        Map<String, Double> values =
                PluginUnderTest.present(scorer.score(new ScoringRequest(estimate, probe.frame(), probe.truth())));
        PluginOutput output = new PluginOutput();
        MetricDefinition.faultOf(values, metrics)
                .ifPresentOrElse(
                        fault -> output.expectValue(false, fault),
                        () -> new TreeMap<>(values)
                                .forEach((field, value) -> output.add(field, DoubleStream.of(value))));
        return output;
    }

    /** Returns the truth with errors of a relative size. */
    private static Estimate estimate(Probe probe, double error) {
        Truth truth = probe.truth();
        RandomGenerator random = probe.random();
        Estimate.Builder estimate =
                Estimate.builder(disturbed(truth.channel(), error, random), disturbed(truth.data(), error, random));
        truth.scene().scatterers().ifPresent(actual -> estimate.scatterers(moved(actual, error)));
        if (!truth.scene().userPositions().isEmpty()) {
            estimate.userPositions(moved(truth.scene().userPositions(), error));
        }
        return estimate.timeOffsetsS(truth.timeOffsetsS().stream()
                        .map(offset -> offset * (1 + error))
                        .toList())
                .noiseVariance(truth.noiseVariance() * (1 + error))
                .build();
    }

    private static ComplexCube disturbed(ComplexCube cube, double error, RandomGenerator random) {
        return ComplexCube.of(
                cube.shape(),
                DoubleStream.of(cube.realParts())
                        .map(part -> part * (1 + error * random.nextGaussian()))
                        .toArray(),
                DoubleStream.of(cube.imaginaryParts())
                        .map(part -> part * (1 + error * random.nextGaussian()))
                        .toArray());
    }

    private static List<Position> moved(List<Position> positions, double metres) {
        return positions.stream()
                .map(at -> new Position(at.xM() + metres, at.yM(), at.zM()))
                .toList();
    }
}
