package org.isacbench.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Truth;

/**
 * Makes the frame of a trial. Scene, clock offsets, priors, pilots, data and noise each have their own random stream,
 * so a sweep of the SNR or the pilots changes nothing else.
 */
public final class FrameSynthesizer {
    private FrameSynthesizer() {}

    /** Makes a frame and drops the model's warnings. */
    public static SimulatedFrame synthesize(Scenario scenario, ChannelModel model, long seed, int trial) {
        return synthesize(scenario, model, seed, trial, warning -> {});
    }

    /**
     * Makes a frame that depends on the first four arguments alone.
     *
     * @throws InvalidInputException if the model cannot supply a usable channel for the scenario
     */
    public static SimulatedFrame synthesize(
            Scenario scenario, ChannelModel model, long seed, int trial, Consumer<String> warnings) {
        Function<String, RandomGenerator> stream = purpose -> RandomStreams.of(seed, trial, purpose);
        Radio radio = scenario.radio();
        SlotLayout layout = scenario.layout(stream.apply("pilots"));
        Scene scene =
                model.draw(new ChannelRequest(radio, scenario.userGroups(), trial, stream.apply("scene"), warnings)
                        .withArray(scenario.array())
                        .withLayout(layout));
        double noiseVariance = noiseVariance(scenario, scene);
        List<Double> offsetsS = timeOffsetsS(scenario, scene, stream.apply("offsets"));
        Transmission sent = Transmission.draw(layout, stream.apply("data"));
        Truth truth = truth(scene, sent.data(), offsetsS, noiseVariance, radio.subcarrierSpacingHz());
        List<ComplexCube> channels = truth.channelBySymbol().orElse(List.of(truth.channel()));
        ComplexCube received = receive(layout.pilots(), sent.data(), channels, noiseVariance, stream.apply("noise"));
        Frame.Builder frame = Frame.builder(received, layout, radio.subcarrierSpacingHz())
                .array(scene.array().orElse(scenario.array()))
                .carrierHz(radio.carrierHz())
                .maxDopplerHz(scene.maxDopplerHz())
                .minDopplerHz(scene.minDopplerHz())
                .maxFrequencyOffsetHz(scene.maxFrequencyOffsetHz())
                .transmitterPositions(transmitterPositions(scenario, scene));
        if (scene.hasRegion() && !scene.userPositions().isEmpty()) {
            frame.priors(priors(scenario, scene, stream.apply("priors")));
        }
        if (scene.maxDelayS().isPresent()) {
            boolean offset = offsetsS.stream().anyMatch(offsetS -> offsetS != 0);
            frame.maxDelayS(scene.maxDelayS().getAsDouble() + (offset ? scenario.maxTimeOffsetS() : 0));
            if (truth.paths().orElse(List.of()).stream().anyMatch(path -> path.delayS() < 0)) {
                warnings.accept("a clock offset gives a path a negative delay, where estimators do not seek it;"
                        + " lower max_time_offset_samples, or move the users further away");
            }
        }
        return new SimulatedFrame(
                frame.build(), layout.code().isPresent() ? truth.withTransportBlocks(sent.transportBlocks()) : truth);
    }

    /** A scene of paths stays one, so that no more than a symbol's response is held at a time. */
    private static Truth truth(
            Scene scene, ComplexCube data, List<Double> offsetsS, double noiseVariance, double spacingHz) {
        if (scene.pathChannel().isPresent()) {
            return Truth.ofPaths(scene, scene.pathChannel().get().delayed(offsetsS), data, offsetsS, noiseVariance);
        }
        List<ComplexCube> channels = scene.channelBySymbol().orElse(List.of(scene.channel())).stream()
                .map(channel -> delayed(channel, offsetsS, spacingHz))
                .toList();
        return scene.channelBySymbol().isPresent()
                ? Truth.varying(scene, channels, data, offsetsS, noiseVariance)
                : new Truth(scene, channels.get(0), data, offsetsS, noiseVariance);
    }

    private static double noiseVariance(Scenario scenario, Scene scene) {
        double power = checkedPower(scenario, scene);
        if (scene.noiseVariance().isPresent() && scenario.snrDb() != Scenario.SNR_DB.defaultValue()) {
            throw new InvalidInputException("snr_db has no effect, since the channel model's link budget sets the"
                    + " noise; remove it, and set or sweep the model's transmit power");
        }
        return scene.noiseVariance().orElse(StrictMath.pow(10, -scenario.snrDb() / 10) * power);
    }

    /** A sensing frame also has them if the scenario leaves no doubt of the users' positions and clocks. */
    private static List<Position> transmitterPositions(Scenario scenario, Scene scene) {
        boolean exact = scenario.positionStd().equals(Position.ORIGIN) && scenario.maxTimeOffsetS() == 0;
        return scene.transmitterPositions().isEmpty() && scene.maxDelayS().isPresent() && exact
                ? scene.userPositions()
                : scene.transmitterPositions();
    }

    private static double checkedPower(Scenario scenario, Scene scene) {
        Shape wanted = new Shape(
                scenario.users(),
                scenario.radio().subcarriers(),
                scenario.radio().panel().antennas());
        if (!scene.channel().shape().equals(wanted)) {
            throw new InvalidInputException(
                    "the channel model gave a " + scene.channel().shape() + " channel but the scenario needs " + wanted
                            + " (users x subcarriers x antennas); make them agree");
        }
        int symbols = scene.channelBySymbol().map(List::size).orElse(scenario.symbols());
        if (symbols != scenario.symbols()) {
            throw new InvalidInputException("the channel model gave a channel for " + symbols
                    + " symbols but the frame has " + scenario.symbols() + "; make them agree");
        }
        double power = scene.referencePower();
        if (!(power > 0)
                || Double.isInfinite(power)
                || scene.channel().firstNonFinite().isPresent()) {
            throw new InvalidInputException(
                    "the channel model gave a channel that is all 0 or not finite, which has no SNR; check its settings");
        }
        return power;
    }

    /** A monostatic transmitter shares the receiver's clock. */
    private static List<Double> timeOffsetsS(Scenario scenario, Scene scene, RandomGenerator random) {
        List<Position> transmitters = scene.transmitterPositions();
        List<Double> offsetsS = new ArrayList<>();
        for (int user = 0; user < scenario.users(); user++) {
            double offsetS = scenario.maxTimeOffsetS() * (2 * random.nextDouble() - 1);
            offsetsS.add(user < transmitters.size() && transmitters.get(user).rangeM() == 0 ? 0 : offsetS);
        }
        return offsetsS;
    }

    private static Priors priors(Scenario scenario, Scene scene, RandomGenerator random) {
        Position std = scenario.positionStd();
        List<Position> means = new ArrayList<>();
        for (Position user : scene.userPositions()) {
            means.add(new Position(
                    random.nextGaussian(user.xM(), std.xM()),
                    random.nextGaussian(user.yM(), std.yM()),
                    random.nextGaussian(user.zM(), std.zM())));
        }
        return new Priors(means, std, scenario.maxTimeOffsetS(), scene.region());
    }

    private static ComplexCube delayed(ComplexCube channel, List<Double> offsetsS, double spacingHz) {
        Shape shape = channel.shape();
        ComplexCube.Builder delayed = ComplexCube.builder(shape);
        double[] re = new double[shape.columns()];
        double[] im = new double[shape.columns()];
        for (int user = 0; user < shape.planes(); user++) {
            double angle = -2 * Math.PI * spacingHz * offsetsS.get(user);
            double stepRe = StrictMath.cos(angle);
            double stepIm = StrictMath.sin(angle);
            double phasorRe = 1;
            double phasorIm = 0;
            for (int n = 0; n < shape.rows(); n++) {
                channel.copyRow(user, n, re, im);
                multiply(re, im, phasorRe, phasorIm);
                delayed.setRow(user, n, re, im);
                double nextRe = phasorRe * stepRe - phasorIm * stepIm;
                phasorIm = phasorRe * stepIm + phasorIm * stepRe;
                phasorRe = nextRe;
            }
        }
        return delayed.build();
    }

    /**
     * Draws noise for unused resource elements too, so that it does not depend on the allocation.
     *
     * @param channels one for each symbol, or one for all
     */
    private static ComplexCube receive(
            ComplexCube pilots,
            ComplexCube data,
            List<ComplexCube> channels,
            double noiseVariance,
            RandomGenerator noise) {
        Shape symbols = pilots.shape();
        int antennas = channels.get(0).shape().columns();
        ComplexCube.Builder received = ComplexCube.builder(new Shape(symbols.planes(), symbols.rows(), antennas));
        double deviation = Math.sqrt(noiseVariance / 2);
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        double[] userRe = new double[antennas];
        double[] userIm = new double[antennas];
        for (int t = 0; t < symbols.planes(); t++) {
            ComplexCube channel = channels.get(Math.min(t, channels.size() - 1));
            for (int n = 0; n < symbols.rows(); n++) {
                for (int m = 0; m < antennas; m++) {
                    re[m] = deviation * noise.nextGaussian();
                    im[m] = deviation * noise.nextGaussian();
                }
                for (int user = 0; user < symbols.columns(); user++) {
                    double symbolRe = pilots.re(t, n, user) + data.re(t, n, user);
                    double symbolIm = pilots.im(t, n, user) + data.im(t, n, user);
                    if (symbolRe != 0 || symbolIm != 0) {
                        channel.copyRow(user, n, userRe, userIm);
                        multiply(userRe, userIm, symbolRe, symbolIm);
                        add(re, userRe);
                        add(im, userIm);
                    }
                }
                received.setRow(t, n, re, im);
            }
        }
        return received.build();
    }

    private static void multiply(double[] re, double[] im, double factorRe, double factorIm) {
        for (int m = 0; m < re.length; m++) {
            double real = re[m] * factorRe - im[m] * factorIm;
            im[m] = re[m] * factorIm + im[m] * factorRe;
            re[m] = real;
        }
    }

    private static void add(double[] sum, double[] term) {
        for (int m = 0; m < sum.length; m++) {
            sum[m] += term[m];
        }
    }
}
