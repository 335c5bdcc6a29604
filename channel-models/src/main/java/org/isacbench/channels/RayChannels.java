package org.isacbench.channels;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Panel;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;

/**
 * Sums rays to channels on the request's array. The work grows with the number of distinct delays, and hardly with the
 * number of rays.
 */
public final class RayChannels {
    private RayChannels() {}

    /** Returns a scene with the constant channel of each user's rays. */
    public static Scene still(ChannelRequest request, List<List<IncidentRay>> raysByUser) {
        return FrequencyResponse.scene(request, 0, user -> {
            List<IncidentRay> rays = raysByUser.get(user);
            return taps(request, rays, new double[rays.size()], 1);
        });
    }

    /** Returns the scene with its scatterers, and with its paths if they explain it: if it is constant, on a panel. */
    public static Scene withPoints(Scene scene, ChannelRequest request, List<Position> points, List<PointPath> paths) {
        return scene.channelBySymbol().isEmpty() && request.array().panel().isPresent()
                ? scene.withPointPaths(points, paths)
                : scene.withScatterers(points);
    }

    /** Gathers the rays of each delay. Their gains hold in the middle of the frame. */
    static List<Tap> taps(ChannelRequest request, List<IncidentRay> rays, double[] shiftsHz, int symbols) {
        int antennas = request.array().antennas();
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        double[] starts = SymbolSteps.of(request);
        double last = starts[symbols - 1];
        Map<Double, Tap> taps = new LinkedHashMap<>();
        for (int i = 0; i < rays.size(); i++) {
            IncidentRay ray = rays.get(i);
            respond(request, ray, re, im);
            Tap tap = taps.computeIfAbsent(ray.delayS(), delayS -> new Tap(delayS, symbols, antennas));
            double step = 2 * Math.PI * shiftsHz[i] * request.symbolDurationS();
            double stepRe = StrictMath.cos(step);
            double stepIm = StrictMath.sin(step);
            double turnRe = 1;
            double turnIm = 0;
            for (int symbol = 0; symbol < symbols; symbol++) {
                if (symbol == 0 || starts[symbol] != starts[symbol - 1] + 1) {
                    turnRe = StrictMath.cos(step * (2 * starts[symbol] - last) / 2);
                    turnIm = StrictMath.sin(step * (2 * starts[symbol] - last) / 2);
                }
                tap.add(symbol, turnRe, turnIm, re, im);
                double nextRe = turnRe * stepRe - turnIm * stepIm;
                turnIm = turnRe * stepIm + turnIm * stepRe;
                turnRe = nextRe;
            }
        }
        return List.copyOf(taps.values());
    }

    /** Fills in the ray's gain at each antenna. */
    private static void respond(ChannelRequest request, IncidentRay ray, double[] re, double[] im) {
        List<Position> elements = request.array().elementPositions().orElse(null);
        if (elements == null) {
            respond(request.radio().panel(), ray, re, im);
            return;
        }
        double wavenumber = 2 * Math.PI * request.radio().carrierHz() / Radio.SPEED_OF_LIGHT;
        Position towards = ray.arrival();
        for (int m = 0; m < re.length; m++) {
            Position at = elements.get(m);
            double phase = wavenumber * (at.xM() * towards.xM() + at.yM() * towards.yM() + at.zM() * towards.zM());
            double cos = StrictMath.cos(phase);
            double sin = StrictMath.sin(phase);
            re[m] = ray.gainRe() * cos - ray.gainIm() * sin;
            im[m] = ray.gainRe() * sin + ray.gainIm() * cos;
        }
    }

    private static void respond(Panel panel, IncidentRay ray, double[] patternRe, double[] patternIm) {
        double acrossRe = StrictMath.cos(Math.PI * ray.direction().u());
        double acrossIm = StrictMath.sin(Math.PI * ray.direction().u());
        double upRe = StrictMath.cos(Math.PI * ray.direction().v());
        double upIm = StrictMath.sin(Math.PI * ray.direction().v());
        double footRe = ray.gainRe();
        double footIm = ray.gainIm();
        for (int foot = 0; foot < panel.antennas(); foot += panel.vertical()) {
            double re = footRe;
            double im = footIm;
            for (int m = foot; m < foot + panel.vertical(); m++) {
                patternRe[m] = re;
                patternIm[m] = im;
                double aboveRe = re * upRe - im * upIm;
                im = re * upIm + im * upRe;
                re = aboveRe;
            }
            double besideRe = footRe * acrossRe - footIm * acrossIm;
            footIm = footRe * acrossIm + footIm * acrossRe;
            footRe = besideRe;
        }
    }
}
