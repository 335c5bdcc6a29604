package org.isacbench.testkit;

import static org.isacbench.testkit.PluginUnderTest.present;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.isacbench.simulation.PluginKind;
import org.isacbench.testkit.PluginUnderTest.Instance;

/** For each {@link PluginKind}, how a plugin is called and which checks it gets. */
final class KindChecks {
    private record Row<P extends Provider>(
            PluginKind<P> kind, BiFunction<P, Settings, Instance> opener, Consumer<KindChecks> checks) {
        Instance open(Provider provider, Settings settings) {
            return opener.apply(kind.service().cast(provider), settings);
        }
    }

    private final PluginUnderTest subject;
    private final Probes probes;
    private final OutputChecks frames;
    private final RepeatChecks repeats;
    private final Map<String, Runnable> bodies = new LinkedHashMap<>();

    private KindChecks(PluginUnderTest subject, Probes probes) {
        this.subject = subject;
        this.probes = probes;
        frames = new OutputChecks(subject, probes);
        repeats = new RepeatChecks(subject, probes);
    }

    private static Optional<Row<?>> row(PluginUnderTest subject) {
        List<Row<?>> rows = List.of(
                new Row<>(PluginKind.CHANNEL_MODEL, KindChecks::channelModel, KindChecks::addChannelChecks),
                new Row<>(PluginKind.WAVEFORM, KindChecks::waveform, KindChecks::addWaveformChecks),
                new Row<>(PluginKind.COARSE_ESTIMATOR, KindChecks::coarseEstimator, KindChecks::addEstimatorChecks),
                new Row<>(PluginKind.JOINT_ESTIMATOR, subject::createJoint, KindChecks::addEstimatorChecks),
                new Row<>(PluginKind.BOUND, KindChecks::bound, KindChecks::addBoundChecks),
                new Row<>(PluginKind.METRIC, MetricChecks::instance, KindChecks::addMetricChecks));
        return rows.stream()
                .filter(row -> row.kind.service().isInstance(subject.provider()))
                .findFirst();
    }

    static Instance open(PluginUnderTest subject, Settings settings) {
        return row(subject)
                .orElseThrow(() -> EarlyVerdict.fault("it implements none of the provider interfaces"))
                .open(subject.provider(), settings);
    }

    /** Returns a plugin's checks by their names, in order. */
    static Map<String, Runnable> bodies(PluginUnderTest subject, Probes probes) {
        KindChecks checks = new KindChecks(subject, probes);
        checks.addCommonChecks();
        row(subject).ifPresent(row -> row.checks.accept(checks));
        return checks.bodies;
    }

    private void addCommonChecks() {
        DeclarationChecks declared = new DeclarationChecks(subject, probes);
        bodies.put("identity", declared::identity);
        bodies.put("parameters", declared::parameters);
        bodies.put("shapes", frames::shapes);
        bodies.put("finite", frames::finite);
        bodies.put("same-seed", repeats::sameSeed);
        bodies.put("no-state", repeats::noState);
        bodies.put("threads", repeats::threads);
        bodies.put("one-user", frames::oneUser);
        bodies.put("linear-panel", frames::linearPanel);
        bodies.put("user-groups", frames::userGroups);
    }

    private void addChannelChecks() {
        bodies.put("point-paths", frames::pointPaths);
        addCapabilityChecks();
    }

    private void addWaveformChecks() {
        // A layout refuses numbers that are not finite, and knows neither the array nor the users' places.
        List.of("finite", "linear-panel", "user-groups").forEach(bodies::remove);
        WaveformChecks layouts = new WaveformChecks(subject, probes);
        bodies.put("fixed-shape", layouts::fixedShape);
        bodies.put("code", layouts::code);
    }

    private void addEstimatorChecks() {
        addDataChecks();
        bodies.put("scale", repeats::scale);
        bodies.put("zero-frame", frames::zeroFrame);
        bodies.put("cancellation", new CancellationCheck(subject, probes));
        if (subject.provider() instanceof JointEstimatorProvider) {
            bodies.put("iterations", repeats::iterations);
            InvarianceChecks invariances = new InvarianceChecks(subject, probes);
            bodies.put("user-order", invariances::userOrder);
            bodies.put("unused-elements", invariances::unusedElements);
            bodies.put("paths", new PathCheck(subject, probes));
            bodies.putAll(new TrainingChecks(subject, probes).bodies());
        }
        addCapabilityChecks();
        if (subject.provider() instanceof JointEstimatorProvider
                && bodies.containsKey(Capability.UNKNOWN_GEOMETRY.id())) {
            bodies.put("antenna-order", new InvarianceChecks(subject, probes)::antennaOrder);
        }
    }

    /** A bound sees only simulated frames, which are never silent, and has no request to cancel. */
    private void addBoundChecks() {
        addDataChecks();
        bodies.put("scale", repeats::scale);
        addCapabilityChecks();
    }

    /** There is no check of scale, since a metric may have the unit of the received signal. */
    private void addMetricChecks() {
        addDataChecks();
        bodies.putAll(new MetricChecks(subject, probes).bodies());
    }

    private void addDataChecks() {
        bodies.put("no-data", frames::noData);
        bodies.put("qam", frames::qam);
    }

    private void addCapabilityChecks() {
        // A real coarse estimator may not take the frames that the joint one claims.
        PluginUnderTest onFixedGrid =
                new PluginUnderTest(subject.provider(), subject.given(), FixedGrid::new, subject.models());
        bodies.putAll(new CapabilityChecks(onFixedGrid, probes).bodies());
    }

    private static Instance channelModel(ChannelModelProvider provider, Settings settings) {
        ChannelModel model = provider.create(settings);
        return new Instance((probe, hooks) -> OutputReader.of(present(model.draw(probe.channelRequest())), probe));
    }

    private static Instance waveform(WaveformProvider provider, Settings settings) {
        Waveform waveform = provider.create(settings);
        return new Instance(
                (probe, hooks) -> WaveformChecks.output(present(waveform.layout(probe.slotRequest())), probe));
    }

    private static Instance coarseEstimator(CoarseEstimatorProvider provider, Settings settings) {
        CoarseEstimator estimator = provider.create(settings);
        return new Instance((probe, hooks) -> OutputReader.of(
                present(estimator.estimate(PluginUnderTest.request(probe, hooks).build())), probe.frame()));
    }

    private static Instance bound(BoundProvider provider, Settings settings) {
        Bound bound = provider.create(settings);
        return new Instance((probe, hooks) ->
                OutputReader.of(present(bound.evaluate(probe.frame(), probe.truth())), probe.truth()));
    }
}
