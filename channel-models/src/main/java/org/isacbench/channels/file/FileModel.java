package org.isacbench.channels.file;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.channelfiles.AntennaChannels;
import org.isacbench.channelfiles.ArrayDrop;
import org.isacbench.channelfiles.ChannelArray;
import org.isacbench.channelfiles.DirectPaths;
import org.isacbench.channelfiles.PathList;
import org.isacbench.channelfiles.Provenance;
import org.isacbench.channelfiles.Site;
import org.isacbench.channelfiles.StoredChannels;
import org.isacbench.channelfiles.StoredPath;
import org.isacbench.channelfiles.StoredPaths;
import org.isacbench.channels.SymbolSteps;

/** Makes each trial's scene from the next drop: picks its users, and sees them from the panel. */
final class FileModel implements ChannelModel {
    private static final Parameter<String> DELAYS = Parameter.choice(
            "delays",
            List.of("auto", "absolute", "relative"),
            "With relative, each user's time of flight is added; auto adds it to taps that start at 0");
    static final Parameter<Double> MAX_DOPPLER = Parameter.real(
            "max_doppler_hz",
            0,
            0,
            1e9,
            "With time: symbols or moving paths, the limit of the shifts that estimators are told");
    static final Parameter<Boolean> EQUAL_POWER =
            Parameter.flag("equal_power", false, "Scale each user's channel to a mean power of 1");
    static final List<Parameter<?>> PARAMETERS = List.of(DELAYS, MAX_DOPPLER, EQUAL_POWER, DropSplit.TRAINING_DROPS);

    /** QuaDRiGa's relative delays are 0 at the array's centre, so they differ from it by the array's size. */
    private static final double ZERO_DELAY_S = 1.5 / Radio.SPEED_OF_LIGHT;

    private static final int USERS_SAMPLED = 4;

    private final Settings settings;
    private final DropSequence drops;
    private final DropSplit split;
    private final UserChoice choice;
    private final ScattererRegion scattererRegion;

    FileModel(Settings settings, FileCache readFiles) {
        this.settings = settings;
        choice = new UserChoice(settings);
        scattererRegion = new ScattererRegion(settings);
        drops = new DropSequence(settings, readFiles);
        split = new DropSplit(drops, settings.get(DropSplit.TRAINING_DROPS));
        // An unreadable file should stop a run before it starts.
        drops.read(0);
    }

    @Override
    public Scene draw(ChannelRequest request) {
        return draw(request, split.forTest(request));
    }

    @Override
    public ChannelModel forTraining(IntSupplier testTrials) {
        int trials = split.dependsOnTrials() ? testTrials.getAsInt() : 0;
        return request -> draw(request, split.forTraining(request, trials));
    }

    private Scene draw(ChannelRequest request, DropSplit.Pick pick) {
        StoredChannels stored = drops.read(pick.drop().file());
        FileWarnings warnings = new FileWarnings(drops.source(), request);
        try {
            return stored instanceof StoredPaths paths
                    ? ofPaths(paths, pick, warnings)
                    : ofArrays((AntennaChannels) stored, pick, warnings);
        } catch (InvalidInputException e) {
            throw e.at(drops.file(pick.drop().file()).toString());
        }
    }

    private Scene ofPaths(StoredPaths stored, DropSplit.Pick pick, FileWarnings warnings) {
        stored.doubts().forEach(warnings::say);
        PathList list = stored.drops().get(pick.drop().round() % stored.drops().size());
        PanelMounting mounting = new PanelMounting(settings, list.site());
        PathChannels channels = new PathChannels(list, mounting, settings, warnings);
        List<DropChannels.User> users = users(warnings.request(), list.site(), mounting, channels);
        MovingPaths moving = new MovingPaths(list, settings, warnings.request());
        Scene scene = moving.areNeeded()
                ? placed(moving.scene(channels.rays(users), channels.shiftsHz(users)), users)
                : scene(channels.of(users), users);
        warn(
                warnings,
                list.site(),
                pick,
                scene,
                stored.carrierHz().orElse(warnings.request().radio().carrierHz()));
        return !scene.userPositions().isEmpty() && list.all().anyMatch(StoredPath::isSingleBounce)
                ? scattererRegion.withTruth(scene, list, users, mounting)
                : scene;
    }

    private Scene ofArrays(AntennaChannels stored, DropSplit.Pick pick, FileWarnings warnings) {
        ChannelRequest request = warnings.request();
        if (MovingPaths.areSensed(settings)) {
            throw new InvalidInputException("max_delay_s needs a path list, whose paths are the truth; remove it");
        }
        ChannelArray array = stored.arrange(request.radio(), request.users());
        ArrayChecks checks = new ArrayChecks(stored, warnings);
        if (!array.hasTaps()) {
            checks.checkSpacing();
        }
        array.doubts().forEach(warnings::say);
        ArrayDrop drop = array.drop(pick.drop().round() % array.drops());
        Site site = drop.site();
        PanelMounting mounting = new PanelMounting(settings, site);
        AntennaMapping mapping = AntennaMapping.of(
                stored,
                !site.userPositions().isEmpty(),
                () -> directWaves(array.drop(0), request.radio()),
                mounting,
                settings,
                warnings);
        ArrayChannels channels = new ArrayChannels(drop, mapping, request.radio(), steps(array, warnings));
        List<DropChannels.User> users = users(request, site, mounting, channels);
        if (array.hasTaps() && !site.userPositions().isEmpty()) {
            users = timed(users, channels, stored.provenance(), warnings);
        }
        List<ComplexCube> bySymbol = channels.of(users);
        Scene scene = scene(bySymbol, users);
        if (!scene.userPositions().isEmpty()) {
            if (!array.hasTaps()) {
                checks.checkDelays(bySymbol.get(0), scene.userPositions(), !isRelative());
            }
            checks.checkDirections(
                    bySymbol.get(0),
                    scene.userPositions(),
                    mapping,
                    users.get(0).addedDelayS() == 0);
        }
        scene = mapping.array().equals(request.array()) ? scene : scene.withArray(mapping.array());
        warn(
                warnings,
                site,
                pick,
                scene,
                stored.carrierHz()
                        .orElse(stored.frequencies().carrierNear(request.radio().carrierHz())));
        return scene;
    }

    private boolean isRelative() {
        return settings.get(DELAYS).equals("relative");
    }

    /** Returns how many time steps a frame takes. */
    private int steps(ChannelArray array, FileWarnings warnings) {
        int symbols = warnings.request().symbols();
        if (array.symbols().isPresent() != settings.get(MAX_DOPPLER) > 0) {
            throw new InvalidInputException(
                    "time: symbols and max_doppler_hz, the largest speed over the wavelength, go together; set both or neither");
        } else if (array.symbols().isEmpty()) {
            return 1;
        }
        if (SymbolSteps.of(warnings.request())[symbols - 1] != symbols - 1) {
            throw new InvalidInputException("time: symbols takes steps that are one symbol apart, but the waveform"
                    + " pauses; send without pauses, or save a path list with doppler_hz");
        }
        int stored = array.symbols().getAsInt();
        if (stored < symbols) {
            throw new InvalidInputException("it has " + stored + " time steps but the frame has " + symbols
                    + " symbols; save one for each, or set time to drops or first");
        } else if (stored > symbols) {
            warnings.say(
                    "of its " + stored + " time steps only the first " + symbols + " are used, one for each symbol");
        }
        return symbols;
    }

    /** Adds the time of flight to taps that plainly lack it, and warns of others that come too soon. */
    private List<DropChannels.User> timed(
            List<DropChannels.User> users, ArrayChannels channels, Provenance provenance, FileWarnings warnings) {
        double[] firstS = users.stream()
                .mapToDouble(user -> channels.firstDelayS(user.index()) + user.addedDelayS())
                .toArray();
        if (IntStream.range(0, firstS.length)
                .noneMatch(k -> DirectPaths.isTooEarly(
                        firstS[k], users.get(k).position().orElseThrow().rangeM()))) {
            return users;
        }
        if (settings.get(DELAYS).equals("auto")
                && provenance.producer().shortensDelays()
                && DoubleStream.of(firstS).allMatch(delayS -> Math.abs(delayS) < ZERO_DELAY_S)) {
            warnings.say("its delays count from the first path, as "
                    + provenance.producer().title() + " saves them by default, so each user's"
                    + " straight-line time of flight is added; set delays: relative to confirm that");
            return users.stream().map(DropChannels.User::delayed).toList();
        }
        warnings.tooEarly("their unit");
        return users;
    }

    /** Returns the first users' waves in the file's order: at the straight line's delay or at none, whichever is stronger. */
    private List<Wave> directWaves(ArrayDrop drop, Radio radio) {
        List<Position> positions = drop.site().userPositions().stream()
                .map(new PanelMounting(settings, drop.site())::local)
                .toList();
        ArrayChannels channels =
                new ArrayChannels(drop, AntennaMapping.unknown(radio.panel().antennas()), radio, 1);
        return IntStream.range(0, positions.size())
                .filter(channels::isHeard)
                .limit(USERS_SAMPLED)
                .mapToObj(user -> {
                    ComplexCube channel = channels.of(List.of(new DropChannels.User(user, Optional.empty(), 0)))
                            .get(0);
                    return DoubleStream.of(positions.get(user).rangeM(), 0)
                            .mapToObj(lengthM -> Wave.of(channel, 0, positions.get(user), lengthM, radio))
                            .max(Comparator.comparingDouble(Wave::share))
                            .orElseThrow();
                })
                .toList();
    }

    private List<DropChannels.User> users(
            ChannelRequest request, Site site, PanelMounting mounting, DropChannels channels) {
        List<Position> positions =
                site.userPositions().stream().map(mounting::local).toList();
        return choice.pick(request, site, positions, channels::isHeard).stream()
                .map(user -> new DropChannels.User(
                        user, positions.isEmpty() ? Optional.empty() : Optional.of(positions.get(user)), 0))
                .map(user -> isRelative() ? user.delayed() : user)
                .toList();
    }

    private Scene scene(List<ComplexCube> bySymbol, List<DropChannels.User> users) {
        List<ComplexCube> channels = settings.get(EQUAL_POWER) ? equalised(bySymbol) : bySymbol;
        return placed(
                channels.size() > 1 ? Scene.varying(channels, settings.get(MAX_DOPPLER)) : Scene.of(channels.get(0)),
                users);
    }

    private Scene placed(Scene scene, List<DropChannels.User> users) {
        List<Position> positions =
                users.stream().flatMap(user -> user.position().stream()).toList();
        return positions.isEmpty()
                ? scattererRegion.stated().map(scene::withRegion).orElse(scene)
                : scene.withUserPositions(positions).withRegion(scattererRegion.region(positions));
    }

    private void warn(FileWarnings warnings, Site site, DropSplit.Pick pick, Scene scene, double carrierHz) {
        ChannelRequest request = warnings.request();
        if (!pick.repeats().isEmpty() && !choice.draws(request, site)) {
            warnings.say(pick.repeats());
        }
        if (scene.userPositions().isEmpty()) {
            warnings.say("it has no user positions, so frames have no priors; if you know them, add user_pos (in CSV"
                    + " user_x, user_y, user_z), map them in names, or set user_positions_m");
        }
        // Elements that stand around the users have no back.
        boolean flat = scene.array().flatMap(AntennaArray::elementPositions).stream()
                .allMatch(elements -> elements.stream()
                        .allMatch(at -> Math.abs(at.xM() - elements.get(0).xM()) < 0.01));
        if (flat && scene.userPositions().stream().anyMatch(user -> user.xM() < 0)) {
            warnings.say("a user is behind the panel; check panel_azimuth_deg and panel_position_m");
        }
        if (FrequencyCheck.differ(carrierHz, request.radio().carrierHz())) {
            warnings.say("its carrier is not the scenario's; set carrier_hz to " + FrequencyCheck.text(carrierHz));
        }
    }

    /** Returns the factor that gives each user a mean power of 1. */
    static double[] equalisers(List<ComplexCube> bySymbol) {
        Shape shape = bySymbol.get(0).shape();
        int each = shape.rows() * shape.columns();
        double[] energies = new double[shape.planes()];
        for (ComplexCube channel : bySymbol) {
            double[] re = channel.realParts();
            double[] im = channel.imaginaryParts();
            for (int i = 0; i < re.length; i++) {
                energies[i / each] += re[i] * re[i] + im[i] * im[i];
            }
        }
        return DoubleStream.of(energies)
                .map(energy -> Math.sqrt((double) each * bySymbol.size() / energy))
                .toArray();
    }

    /** Scales each user alike in all symbols. */
    private static List<ComplexCube> equalised(List<ComplexCube> bySymbol) {
        Shape shape = bySymbol.get(0).shape();
        int each = shape.rows() * shape.columns();
        double[] factors = equalisers(bySymbol);
        UnaryOperator<double[]> scaled = parts -> IntStream.range(0, parts.length)
                .mapToDouble(i -> parts[i] * factors[i / each])
                .toArray();
        return bySymbol.stream()
                .map(channel -> ComplexCube.of(
                        shape, scaled.apply(channel.realParts()), scaled.apply(channel.imaginaryParts())))
                .toList();
    }
}
