package org.isacbench.turbo;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotWindow;

/**
 * Every user's channel and the noise, from the pilots alone. Many pilots show each channel's own directions and taps,
 * which the {@link StructuredFit} learns. A few would only teach it their noise, so they also get the {@link SmoothFit},
 * and the one with the lower estimated risk is kept.
 *
 * @param residualEnergy what the channels leave of the pilots
 * @param freedom the number of gains that the pilots have decided
 */
record PilotFit(List<LearntChannel> channels, double noiseVariance, double residualEnergy, double freedom) {
    /** Pilots count as few if they resolve at most so many delays within {@link #USUAL_DELAYS}. */
    private static final int FEW_CELLS = 26;
    /** Hardly a path lies outside a window of this share of a symbol, which is three cyclic prefixes. */
    private static final double USUAL_DELAYS = 0.2;
    /** A structure that was chosen to fit the pilots has fitted their noise too, as if it had this many times its gains. */
    private static final double LEARNING_COST = 1.5;

    /** Fits the pilots, and lets the second argument end the work in every round. */
    static PilotFit of(ReceivedGrid grid, Runnable checkCancelled) {
        List<PilotWindow> windows = IntStream.range(0, grid.users())
                .mapToObj(user -> PilotWindow.of(grid, user))
                .toList();
        double usual = USUAL_DELAYS * grid.delays().size();
        if (windows.stream().anyMatch(window -> Math.min(window.length(), usual) > FEW_CELLS * window.cell())) {
            return StructuredFit.of(grid, windows, checkCancelled);
        }
        PilotFit smooth = SmoothFit.of(grid, windows, checkCancelled);
        if (windows.stream().allMatch(window -> window.length() == 1)) {
            return smooth;
        }
        PilotFit structured = StructuredFit.of(grid, windows, checkCancelled);
        double noise = Math.min(smooth.noiseVariance, structured.noiseVariance);
        // The best of many taps explains 2·ln(their number) noises by chance (Foster and George, 1994).
        double chance = 2 * Math.log(grid.pilotElements().size()) * noise;
        return structured.risk(noise, LEARNING_COST) + chance < smooth.risk(noise, 1) ? structured : smooth;
    }

    /** Returns Mallows's estimate of the squared error with which the channels would predict fresh pilots. */
    private double risk(double noise, double costOfGain) {
        return residualEnergy + 2 * costOfGain * freedom * noise;
    }
}
