package org.isacbench.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.Truth;

/** Reads each kind of result into a {@link PluginOutput}, noting where it breaks the API's rules. */
final class OutputReader {
    /** One draw may change faster than its spectrum does on average. */
    private static final double DOPPLER_MARGIN = 4;

    private OutputReader() {}

    static PluginOutput of(Estimate estimate, Frame frame) {
        PluginOutput answer = new PluginOutput();
        Shape data = frame.dataShape();
        answer.expectShape(
                !estimate.isEmpty(), "the estimate is empty; give a channel, data, bit_llrs, positions or paths");
        if (estimate.hasChannel()) {
            addCube(answer, "channel", estimate.channel(), frame.channelShape(), 1);
        }
        estimate.channelBySymbol().ifPresent(channels -> addBySymbol(answer, channels, frame, 1));
        if (estimate.hasData()) {
            addCube(answer, "data", estimate.data(), data, 0);
            answer.expectShape(
                    !estimate.data().shape().equals(data) || isZeroWithoutData(estimate.data(), frame),
                    "data is not 0 where a user sends none");
        }
        estimate.dataVariance().ifPresent(cube -> {
            answer.expectShape(estimate.hasData(), "data_variance needs data");
            answer.expectSize("data_variance", cube.shape(), data);
            answer.addVariances("data_variance", cube.toArray(), 0);
        });
        estimate.bitLlrs().ifPresent(cube -> {
            int bits = data.columns() * frame.modulation().bits();
            answer.expectSize("bit_llrs", cube.shape(), new Shape(data.planes(), data.rows(), bits));
            answer.add("bit_llrs", Arrays.stream(cube.toArray()));
        });
        estimate.scatterers().ifPresent(list -> answer.add("scatterers", coordinates(list)));
        estimate.scattererCovariances()
                .ifPresent(list -> answer.add(
                        "scatterer_covariances",
                        list.stream()
                                .flatMapToDouble(c ->
                                        DoubleStream.of(c.xxM2(), c.xyM2(), c.xzM2(), c.yyM2(), c.yzM2(), c.zzM2()))));
        estimate.userPositions().ifPresent(list -> {
            answer.expectSize("user_positions", list.size(), frame.users());
            answer.add("user_positions", coordinates(list));
        });
        estimate.timeOffsetsS().ifPresent(list -> {
            answer.expectSize("time_offsets", list.size(), frame.users());
            answer.add("time_offsets", numbers(list));
        });
        estimate.paths().ifPresent(paths -> addPaths(answer, paths, frame, 1));
        estimate.noiseVariance().ifPresent(value -> answer.addVariances("noise_variance", new double[] {value}, 2));
        return answer;
    }

    static PluginOutput of(CoarseEstimate estimate, Frame frame) {
        PluginOutput answer = new PluginOutput();
        List<CoarseEstimate.Beam> beams = estimate.beams();
        List<Integer> users =
                beams.stream().flatMap(beam -> beam.users().stream()).toList();
        answer.add(
                "directions",
                beams.stream()
                        .flatMapToDouble(beam -> DoubleStream.of(
                                beam.direction().u(), beam.direction().v())));
        answer.add("ranges", beams.stream().flatMapToDouble(beam -> numbers(beam.rangesM())));
        answer.add("users", numbers(users));
        answer.expectShape(
                users.stream().allMatch(user -> user >= 0 && user < frame.users()),
                "a beam names a user outside 0 to " + (frame.users() - 1));
        return answer;
    }

    static PluginOutput of(Scene scene, Probe probe) {
        Frame frame = probe.frame();
        PluginOutput answer = new PluginOutput();
        addCube(answer, "channel", scene.channel(), frame.channelShape(), 0);
        answer.expectValue(scene.channel().energy() != 0, "channel is all 0, which has no SNR");
        scene.channelBySymbol().ifPresent(channels -> {
            addBySymbol(answer, channels, frame, 0);
            answer.add("max_doppler_hz", DoubleStream.of(scene.maxDopplerHz()));
            answer.expectValue(
                    !changesTooFast(scene, channels, probe.symbolDurationS()),
                    "the channel changes faster than its max_doppler_hz allows");
        });
        answer.add("reference_power", DoubleStream.of(scene.referencePower()));
        answer.add("user_positions", coordinates(scene.userPositions()));
        answer.expectValue(
                scene.userPositions().stream().noneMatch(user -> user.rangeM() == 0),
                "a user is at the origin, where the panel is");
        if (scene.hasRegion()) {
            answer.add(
                    "region",
                    coordinates(List.of(scene.region().low(), scene.region().high())));
        }
        scene.scatterers().ifPresent(list -> answer.add("scatterers", coordinates(list)));
        scene.paths().ifPresent(paths -> {
            addPaths(answer, paths, frame, 0);
            answer.expectValue(
                    paths.stream().allMatch(path -> Math.abs(path.dopplerHz()) <= scene.maxDopplerHz())
                            || frame.symbols() == 1,
                    "a path is faster than its max_doppler_hz allows");
        });
        return answer;
    }

    static PluginOutput of(BoundResult result, Truth truth) {
        PluginOutput answer = new PluginOutput();
        if (result instanceof BoundResult.Value value) {
            List<Double> errors = value.scattererErrorsM2();
            answer.addVariances("channel_nmse", new double[] {value.channelNmse()}, 0);
            answer.addVariances("scatterer_errors", numbers(errors).toArray(), 0);
            answer.expectSize(
                    "scatterer_errors",
                    errors.size(),
                    truth.scene().scatterers().map(List::size).orElse(0));
        }
        if (result instanceof BoundResult.Metrics metrics) {
            new TreeMap<>(metrics.values()).forEach((name, value) -> {
                answer.add(name, DoubleStream.of(value));
                answer.expectValue(!(value < 0) || name.endsWith("_db"), name + " is negative");
            });
        }
        return answer;
    }

    /** A score may or may not grow with the received power, so it is not compared. */
    private static void addPaths(PluginOutput answer, List<PropagationPath> paths, Frame frame, int scalePower) {
        answer.expectShape(
                paths.stream().allMatch(path -> path.user() >= 0 && path.user() < frame.users()),
                "a path names a user outside 0 to " + (frame.users() - 1));
        answer.add("path_user", paths.stream().mapToDouble(PropagationPath::user));
        answer.add("path_delay_s", paths.stream().mapToDouble(PropagationPath::delayS));
        answer.add("path_doppler_hz", paths.stream().mapToDouble(PropagationPath::dopplerHz));
        answer.add(
                "path_gain",
                paths.stream().flatMapToDouble(path -> DoubleStream.of(path.gainRe(), path.gainIm())),
                scalePower);
        List<Direction> directions =
                paths.stream().flatMap(path -> path.direction().stream()).toList();
        if (!directions.isEmpty()) {
            answer.expectSize("path_direction", directions.size(), paths.size());
            answer.add("path_u", directions.stream().mapToDouble(Direction::u));
            answer.add("path_v", directions.stream().mapToDouble(Direction::v));
        }
        double[] scores =
                paths.stream().flatMapToDouble(path -> path.score().stream()).toArray();
        answer.expectShape(scores.length == 0 || scores.length == paths.size(), "only some paths have a score");
        answer.expectValue(Arrays.stream(scores).allMatch(Double::isFinite), "path_score has a NaN or an infinity");
    }

    private static void addCube(PluginOutput answer, String name, ComplexCube cube, Shape expected, int scalePower) {
        answer.expectSize(name, cube.shape(), expected);
        answer.add(name, Arrays.stream(parts(cube)), scalePower);
    }

    static double[] parts(ComplexCube cube) {
        return DoubleStream.concat(Arrays.stream(cube.realParts()), Arrays.stream(cube.imaginaryParts()))
                .toArray();
    }

    private static void addBySymbol(PluginOutput answer, List<ComplexCube> channels, Frame frame, int scalePower) {
        answer.expectSize("channel_by_symbol", channels.size(), frame.symbols());
        answer.add(
                "channel_by_symbol", channels.stream().flatMapToDouble(cube -> Arrays.stream(parts(cube))), scalePower);
    }

    /** A shift of f turns a channel by 2πfT from one symbol to the next. */
    private static boolean changesTooFast(Scene scene, List<ComplexCube> channels, double symbolDurationS) {
        double turn = DOPPLER_MARGIN * 2 * Math.PI * scene.maxDopplerHz() * symbolDurationS;
        double energy = Math.max(
                scene.referencePower() * scene.channel().shape().size(),
                channels.get(0).energy());
        return IntStream.range(1, channels.size())
                .anyMatch(t -> channels.get(t).squaredDistance(channels.get(t - 1)) > turn * turn * energy);
    }

    private static boolean isZeroWithoutData(ComplexCube data, Frame frame) {
        double[] power = frame.dataPower().toArray();
        double[] re = data.realParts();
        double[] im = data.imaginaryParts();
        return IntStream.range(0, power.length).noneMatch(i -> power[i] == 0 && Math.hypot(re[i], im[i]) > 0);
    }

    private static DoubleStream coordinates(List<Position> positions) {
        return positions.stream().flatMapToDouble(point -> DoubleStream.of(point.xM(), point.yM(), point.zM()));
    }

    private static DoubleStream numbers(List<? extends Number> values) {
        return values.stream().mapToDouble(Number::doubleValue);
    }
}
