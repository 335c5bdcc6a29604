package org.isacbench.channels;

import java.util.List;
import org.isacbench.api.ChannelRequest;

/** Warns where a real OFDM receiver would see interference, which a channel in the frequency domain leaves out. */
public final class Interference {
    /** 23 dB below the signal, which 64-QAM begins to feel. */
    private static final double MATERIAL_SHARE = 0.005;

    private static final String LATE = "so much power arrives after the cyclic prefix that a real receiver would see"
            + " interference between symbols, less than 23 dB below the signal. The simulation leaves it out, so figures"
            + " at a high SNR are optimistic; lower subcarrier_spacing_hz or the delays";
    private static final String FAST = "the Doppler shifts are so large that a real receiver would see interference"
            + " between subcarriers, less than 23 dB below the signal. The simulation leaves it out, so figures at a"
            + " high SNR are optimistic; raise subcarrier_spacing_hz or lower the speed";

    /** 1 dB. An echo is mostly below the noise, so what it loses matters more than what it disturbs. */
    private static final double LEAST_KEPT_SHARE = 0.8;

    private Interference() {}

    /** Checks the limits of echoes, whose delay counts from the start of the receiver's window. */
    public static void checkEchoes(ChannelRequest request, double maxDelayS, double maxDopplerHz) {
        double spacingHz = request.radio().subcarrierSpacingHz();
        double inside = Math.max(0, 1 - Math.max(0, maxDelayS - prefixS(request)) * spacingHz);
        if (prefixS(request) > 0 && inside * inside < LEAST_KEPT_SHARE) {
            request.warn("a real receiver would lose over 1 dB of the farthest echoes, which come after the cyclic"
                    + " prefix. The simulation leaves that out; lower subcarrier_spacing_hz or max_range_m");
        }
        double angle = Math.PI * maxDopplerHz / spacingHz;
        if (Math.abs(StrictMath.sin(angle)) < Math.sqrt(LEAST_KEPT_SHARE) * angle) {
            request.warn("a real receiver would lose over 1 dB of the fastest echoes to other subcarriers. The"
                    + " simulation leaves that out; raise subcarrier_spacing_hz or lower max_speed_mps");
        }
    }

    /** With the classical spectrum, the share (π·limit / spacing)² / 6 of the power leaks to other subcarriers. */
    public static void checkDoppler(ChannelRequest request, double maxDopplerHz) {
        double angle = Math.PI * maxDopplerHz / request.radio().subcarrierSpacingHz();
        if (angle * angle / 6 > MATERIAL_SHARE) {
            request.warn(FAST);
        }
    }

    /** Checks each user's rays. */
    public static void checkDelays(ChannelRequest request, List<List<IncidentRay>> raysByUser) {
        for (List<IncidentRay> rays : raysByUser) {
            checkDelays(
                    request,
                    rays.stream().mapToDouble(IncidentRay::delayS).toArray(),
                    rays.stream().mapToDouble(IncidentRay::power).toArray());
        }
    }

    /**
     * Checks one user's paths, with the receiver's window set by the first. A path that misses the share x of the window
     * keeps (1 - x)² of its power.
     */
    public static void checkDelays(ChannelRequest request, double[] delaysS, double[] powers) {
        double firstS = Double.POSITIVE_INFINITY;
        for (int i = 0; i < delaysS.length; i++) {
            firstS = powers[i] > 0 ? Math.min(firstS, delaysS[i]) : firstS;
        }
        double total = 0;
        double lost = 0;
        for (int i = 0; i < delaysS.length; i++) {
            double lateS = Math.max(0, delaysS[i] - firstS - prefixS(request));
            double inside = Math.max(0, 1 - lateS * request.radio().subcarrierSpacingHz());
            total += powers[i];
            lost += powers[i] * (1 - inside * inside);
        }
        warnIfMaterial(request, lost / total);
    }

    /** Checks a power that decays exponentially with the delay. */
    public static void checkDelaySpread(ChannelRequest request, double spreadS) {
        double lateShare = StrictMath.exp(-prefixS(request) / spreadS);
        warnIfMaterial(request, lateShare * 2 * spreadS * request.radio().subcarrierSpacingHz());
    }

    private static void warnIfMaterial(ChannelRequest request, double lostShare) {
        // A request without a prefix says nothing about it.
        if (prefixS(request) > 0 && lostShare > MATERIAL_SHARE) {
            request.warn(LATE);
        }
    }

    private static double prefixS(ChannelRequest request) {
        return request.symbolDurationS() - 1 / request.radio().subcarrierSpacingHz();
    }
}
