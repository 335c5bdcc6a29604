package org.isacbench.channels.file;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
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
import org.isacbench.channelfiles.ChannelArray;
import org.isacbench.channelfiles.PathList;
import org.isacbench.channelfiles.Site;
import org.isacbench.channelfiles.StoredChannels;

/** Makes each trial's scene from the next drop: picks its users, and sees them from the panel. */
final class FileModel implements ChannelModel {
    private static final Parameter<String> DELAYS = Parameter.choice(
            "delays", List.of("absolute", "relative"), "With relative, each user's time of flight is added");
    private static final Parameter<Boolean> EQUAL_POWER =
            Parameter.flag("equal_power", false, "Scale each user's channel to a mean power of 1");
    static final List<Parameter<?>> PARAMETERS = List.of(DELAYS, EQUAL_POWER, DropSplit.TRAINING_DROPS);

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
            return stored instanceof PathList list
                    ? ofPaths(list, pick, request, warnings)
                    : ofArrays((AntennaChannels) stored, pick, request, warnings);
        } catch (InvalidInputException e) {
            throw e.at(drops.file(pick.drop().file()).toString());
        }
    }

    private Scene ofPaths(PathList list, DropSplit.Pick pick, ChannelRequest request, FileWarnings warnings) {
        PanelMounting mounting = new PanelMounting(settings, list.site(), 0);
        DropChannels channels = new PathChannels(list, mounting, settings, warnings);
        List<DropChannels.User> users = users(request, list.site(), 0, mounting, channels);
        Scene scene = scene(channels, users);
        warn(warnings, list.site(), pick, scene);
        return !scene.userPositions().isEmpty() && list.all().anyMatch(path -> path.point() != null)
                ? scene.withScatterers(scattererRegion.scatterers(list, users, mounting, scene.region()))
                : scene;
    }

    private Scene ofArrays(AntennaChannels stored, DropSplit.Pick pick, ChannelRequest request, FileWarnings warnings) {
        ChannelArray array = stored.arrange(request.radio());
        int drop = pick.drop().round() % array.drops();
        PanelMounting mounting = new PanelMounting(settings, stored.site(), drop);
        AntennaMapping mapping = AntennaMapping.of(stored, mounting, settings, warnings);
        DropChannels channels = new ArrayChannels(stored, array, drop, mapping, warnings);
        Site site = stored.site().withUsers(array.users());
        Scene scene = scene(channels, users(request, site, drop, mounting, channels));
        warn(warnings, site, pick, scene);
        return mapping.array().equals(request.array()) ? scene : scene.withArray(mapping.array());
    }

    private List<DropChannels.User> users(
            ChannelRequest request, Site site, int drop, PanelMounting mounting, DropChannels channels) {
        List<Position> positions =
                site.usersIn(drop).stream().map(mounting::local).toList();
        boolean relative = settings.get(DELAYS).equals("relative");
        return choice.pick(request, site, positions, channels::isHeard).stream()
                .map(user -> positions.isEmpty()
                        ? new DropChannels.User(user, Optional.empty(), 0)
                        : new DropChannels.User(
                                user,
                                Optional.of(positions.get(user)),
                                relative ? positions.get(user).rangeM() / Radio.SPEED_OF_LIGHT : 0))
                .toList();
    }

    private Scene scene(DropChannels channels, List<DropChannels.User> users) {
        ComplexCube channel = channels.of(users);
        List<Position> positions =
                users.stream().flatMap(user -> user.position().stream()).toList();
        Scene scene = Scene.of(settings.get(EQUAL_POWER) ? equalised(channel) : channel);
        return positions.isEmpty()
                ? scattererRegion.stated().map(scene::withRegion).orElse(scene)
                : scene.withUserPositions(positions).withRegion(scattererRegion.region(positions));
    }

    private void warn(FileWarnings warnings, Site site, DropSplit.Pick pick, Scene scene) {
        ChannelRequest request = warnings.request();
        if (!pick.repeats().isEmpty() && !choice.draws(request, site)) {
            warnings.say(pick.repeats());
        }
        if (scene.userPositions().isEmpty()) {
            warnings.say("it has no user positions, so frames have no priors; if you know them, add user_pos (in CSV"
                    + " user_x, user_y, user_z), map them in names, or set user_positions_m");
        }
        if (scene.userPositions().stream().anyMatch(user -> user.xM() < 0)) {
            warnings.say("a user is behind the panel; check panel_azimuth_deg and panel_position_m");
        }
        site.carrierHz().stream()
                .filter(hertz -> FrequencyCheck.differ(hertz, request.radio().carrierHz()))
                .forEach(hertz -> warnings.say(
                        "its carrier is not the scenario's; set carrier_hz to " + FrequencyCheck.text(hertz)));
    }

    private static ComplexCube equalised(ComplexCube channel) {
        Shape shape = channel.shape();
        double[] re = channel.realParts();
        double[] im = channel.imaginaryParts();
        int each = shape.rows() * shape.columns();
        for (int start = 0; start < re.length; start += each) {
            double energy = 0;
            for (int i = start; i < start + each; i++) {
                energy += re[i] * re[i] + im[i] * im[i];
            }
            double factor = Math.sqrt(each / energy);
            for (int i = start; i < start + each; i++) {
                re[i] *= factor;
                im[i] *= factor;
            }
        }
        return ComplexCube.of(shape, re, im);
    }
}
