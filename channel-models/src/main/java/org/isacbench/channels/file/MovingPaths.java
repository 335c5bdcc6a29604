package org.isacbench.channels.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.PathChannel;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.PathList;
import org.isacbench.channels.IncidentRay;
import org.isacbench.channels.Interference;

/** Makes a scene of paths from a list whose paths have Doppler shifts, or are to be sensed. */
final class MovingPaths {
    private static final Parameter<Double> MAX_DELAY = Parameter.real(
            "max_delay_s",
            0,
            0,
            1e-3,
            "A list's paths are sought up to this delay, and scored as targets; 0 for neither");
    private static final Parameter<Double> MIN_DOPPLER =
            Parameter.real("min_doppler_hz", 0, 0, 1e9, "With max_delay_s: slower paths are clutter, and not scored");
    static final List<Parameter<?>> PARAMETERS = List.of(MAX_DELAY, MIN_DOPPLER);

    /** Keeps the fastest path off the edge of a search. */
    private static final double HEADROOM = 1.1;

    private final Settings settings;
    private final ChannelRequest request;
    private final double fastestHz;

    MovingPaths(PathList list, Settings settings, ChannelRequest request) {
        this.settings = settings;
        this.request = request;
        fastestHz = request.symbols() == 1
                ? 0
                : list.all()
                        .mapToDouble(path -> Math.abs(path.dopplerHz()))
                        .max()
                        .orElse(0);
    }

    static boolean areSensed(Settings settings) {
        if (settings.get(MAX_DELAY) == 0 && settings.get(MIN_DOPPLER) > 0) {
            throw new InvalidInputException("min_doppler_hz has an effect only with max_delay_s; set that too");
        }
        return settings.get(MAX_DELAY) > 0;
    }

    boolean areNeeded() {
        return fastestHz > 0 || areSensed(settings);
    }

    /** Takes each user's rays and their shifts. The gains hold in the first symbol. */
    Scene scene(List<List<IncidentRay>> rays, List<double[]> shiftsHz) {
        double statedHz = settings.get(FileModel.MAX_DOPPLER);
        if (statedHz > 0 && statedHz < fastestHz) {
            throw new InvalidInputException("max_doppler_hz is " + statedHz + " but a path has a shift of " + fastestHz
                    + " Hz; raise it, or leave it out");
        }
        Interference.checkDoppler(request, fastestHz);
        double[] scales = new double[rays.size()];
        Arrays.fill(scales, 1);
        PathChannel channel = channel(rays, shiftsHz, scales);
        if (settings.get(FileModel.EQUAL_POWER)) {
            channel = channel(rays, shiftsHz, FileModel.equalisers(channel.bySymbol()));
        }
        Scene scene = Scene.ofPaths(channel, statedHz > 0 ? statedHz : HEADROOM * fastestHz);
        return areSensed(settings)
                ? scene.withMaxDelayS(settings.get(MAX_DELAY)).withMinDopplerHz(settings.get(MIN_DOPPLER))
                : scene;
    }

    private PathChannel channel(List<List<IncidentRay>> rays, List<double[]> shiftsHz, double[] scales) {
        boolean deep = request.array().elementPositions().stream()
                .flatMap(List::stream)
                .anyMatch(element -> element.xM() != 0);
        List<PropagationPath> paths = new ArrayList<>();
        for (int user = 0; user < rays.size(); user++) {
            for (int i = 0; i < rays.get(user).size(); i++) {
                IncidentRay ray = rays.get(user).get(i);
                if (deep && ray.arrival().xM() < 0) {
                    throw new InvalidInputException(
                            "a path comes from behind an array with depth, but moving or sensed"
                                    + " paths must come from the front; set paths_from_behind: false, or give all elements an x of 0");
                }
                double shiftHz = fastestHz > 0 ? shiftsHz.get(user)[i] : 0;
                paths.add(PropagationPath.of(
                                user, ray.delayS(), shiftHz, scales[user] * ray.gainRe(), scales[user] * ray.gainIm())
                        .withDirection(ray.direction()));
            }
        }
        return PathChannel.of(paths, request);
    }
}
