package org.isacbench.channels.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.Interference;

/**
 * The OFDM radar model in the frequency domain, with far points and a narrow band. Each target gives each user one path with the
 * delay 2·range/c, the Doppler shift -2·speed/λ and a uniform phase, where the range is half the path's length and the
 * speed is that range's rate. Clutter, the leak and the users' direct paths stand still.
 *
 * <p>A power of 0 dB is the usual target's, to which the SNR refers. With a {@link LinkBudget} it is what is sent.
 */
final class MovingTargets implements ChannelModel {
    private static final double NONE_DB = -300;
    private static final Parameter<Integer> CLUTTER_POINTS =
            Parameter.integer("clutter_points", 0, 0, 10_000, "Points that stand still, for each user");
    private static final Parameter<Double> CLUTTER = Parameter.real(
                    "clutter_db",
                    30,
                    NONE_DB,
                    200,
                    "Their total power over a target's, or with a link budget over that sent")
            .defaultWhen(LinkBudget.TYPE, LinkBudget.UAV, -105.0)
            .defaultWhen(LinkBudget.TYPE, LinkBudget.HUMAN, -105.0);
    private static final Parameter<Double> LEAK = Parameter.real(
            "leak_db",
            NONE_DB,
            NONE_DB,
            200,
            "Likewise a monostatic transmitter's leak into the receiver; -300 for none");
    private static final Parameter<Double> DIRECT_PATH = Parameter.real(
            "direct_path_db", 30, NONE_DB, 200, "A user's direct path over a point target's echo; -300 for none");
    static final List<Parameter<?>> PARAMETERS = List.of(CLUTTER_POINTS, CLUTTER, LEAK, DIRECT_PATH);

    private final Settings settings;
    private final Transmitters transmitters;
    private final TargetPlacement placement;
    private final Optional<LinkBudget> budget;
    /** The leak, or what stands in for a budget's direct path. */
    private final double straightDb;

    MovingTargets(Settings settings) {
        this.settings = settings;
        transmitters = new Transmitters(settings);
        placement = new TargetPlacement(settings);
        budget = LinkBudget.of(settings);
        if (!transmitters.isMonostatic()) {
            IdleKeys.refuse(settings, List.of(LEAK), "transmitter: monostatic");
        }
        if (transmitters.isMonostatic() || budget.isPresent()) {
            IdleKeys.refuse(settings, List.of(DIRECT_PATH), "transmitter: users and target_type: point");
        }
        straightDb = settings.get(transmitters.isMonostatic() ? LEAK : DIRECT_PATH);
    }

    @Override
    public Scene draw(ChannelRequest request) {
        Radio radio = request.radio();
        Resolution resolution = Resolution.of(request);
        double farthestM = transmitters.farthestM(request);
        boolean stillPaths = straightDb > NONE_DB || settings.get(CLUTTER_POINTS) > 0;
        Limits limits = Limits.of(settings, radio, resolution, placement.needs(farthestM, stillPaths));
        if (settings.get(CLUTTER_POINTS) == 0
                && budget.isEmpty()
                && !settings.get(CLUTTER).equals(CLUTTER.defaultValue())) {
            request.warn("clutter_db has no effect while clutter_points is 0; set that too");
        }
        double maxDelayS = delayS(limits.maxRangeM());
        double maxDopplerHz = dopplerHz(-limits.maxSpeedMps(), radio);
        Interference.checkEchoes(request, maxDelayS - delayS(farthestM / 2), maxDopplerHz);

        List<Position> users = transmitters.draw(request);
        List<PropagationPath> paths = new ArrayList<>();
        for (Target target : placement.draw(users, resolution, limits, request.random())) {
            paths.addAll(drawEchoes(target, users, resolution, request));
        }
        for (int user = 0; user < users.size(); user++) {
            paths.addAll(drawStillPaths(user, users.get(user), resolution, limits, request));
        }

        Scene scene = Scene.ofPaths(PathChannel.of(paths, request), maxDopplerHz)
                .withMaxDelayS(maxDelayS)
                .withMinDopplerHz(dopplerHz(-limits.minSpeedMps() / 2, radio))
                .withReferencePower(1);
        if (budget.isPresent()) {
            scene = scene.withNoiseVariance(StrictMath.pow(10, budget.get().noiseDb(radio) / 10));
        }
        double reachM = limits.maxRangeM() + farthestM / 2;
        return transmitters.isMonostatic()
                ? scene.withTransmitterPositions(users)
                : scene.withUserPositions(users)
                        .withRegion(
                                new Region(new Position(0, -reachM, -reachM), new Position(reachM, reachM, reachM)));
    }

    private List<PropagationPath> drawEchoes(
            Target target, List<Position> users, Resolution resolution, ChannelRequest request) {
        RandomGenerator random = request.random();
        double[] couplingsDb = budget.map(link -> link.drawCouplingsDb(
                        target,
                        link.drawCrossSectionDbsm(random),
                        users,
                        request.radio().carrierHz(),
                        random))
                .orElse(new double[users.size()]);
        List<PropagationPath> paths = new ArrayList<>();
        for (int user = 0; user < users.size(); user++) {
            Position from = users.get(user);
            double shiftHz = resolution.seesSpeed() ? dopplerHz(target.speedMps(from), request.radio()) : 0;
            paths.add(drawPath(user, target.rangeM(from), shiftHz, couplingsDb[user] + target.powerDb(), random)
                    .withDirection(resolution.seen(target.position())));
        }
        return paths;
    }

    /** Each point of the clutter has an equal share of its mean power, and Rayleigh fading. */
    private List<PropagationPath> drawStillPaths(
            int user, Position from, Resolution resolution, Limits limits, ChannelRequest request) {
        RandomGenerator random = request.random();
        List<PropagationPath> paths = new ArrayList<>();
        if (straightDb > NONE_DB) {
            double powerDb = budget.isEmpty() || transmitters.isMonostatic()
                    ? straightDb
                    : -budget.get()
                            .drawLossDb(Position.ORIGIN, from, request.radio().carrierHz(), random);
            paths.add(drawPath(user, from.rangeM() / 2, 0, powerDb, random).withDirection(resolution.seen(from)));
        }
        int points = settings.get(CLUTTER_POINTS);
        for (int i = 0; i < points; i++) {
            Target point = placement.drawStill(from, resolution, limits, random);
            double powerDb = settings.get(CLUTTER) + 10 * StrictMath.log10(random.nextExponential() / points);
            paths.add(drawPath(user, point.rangeM(from), 0, powerDb, random)
                    .withDirection(resolution.seen(point.position())));
        }
        return paths;
    }

    private static PropagationPath drawPath(
            int user, double rangeM, double dopplerHz, double powerDb, RandomGenerator random) {
        double amplitude = StrictMath.pow(10, powerDb / 20);
        double phase = 2 * Math.PI * random.nextDouble();
        return PropagationPath.of(
                user, delayS(rangeM), dopplerHz, amplitude * StrictMath.cos(phase), amplitude * StrictMath.sin(phase));
    }

    private static double delayS(double rangeM) {
        return 2 * rangeM / Radio.SPEED_OF_LIGHT;
    }

    private static double dopplerHz(double speedMps, Radio radio) {
        return 0.0 - 2 * speedMps * radio.carrierHz() / Radio.SPEED_OF_LIGHT;
    }
}
