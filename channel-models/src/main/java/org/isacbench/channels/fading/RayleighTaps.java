package org.isacbench.channels.fading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.FrequencyResponse;
import org.isacbench.channels.Interference;
import org.isacbench.channels.SymbolSteps;
import org.isacbench.channels.Tap;

/** Taps that fade independently of each other and of other users', with the classical Doppler spectrum. */
final class RayleighTaps implements ChannelModel {
    private static final Parameter<Double> DOPPLER = Parameter.real(
            "max_doppler_hz", 0, 0, 1e6, "Limit of the classical Doppler spectrum; 0 for a constant channel");
    private static final Parameter<List<Double>> USER_DOPPLERS =
            Parameter.reals("user_max_doppler_hz", List.of(), "In place of max_doppler_hz: one for each user");
    private static final Parameter<Double> CORRELATION = Parameter.real(
            "antenna_correlation", 0, 0, 1, "Antennas i and j are correlated by this to the power |i - j|");
    static final List<Parameter<?>> PARAMETERS = List.of(DOPPLER, USER_DOPPLERS, CORRELATION);

    private final PerUser<TappedDelayLine> profiles;
    private final PerUser<Double> dopplersHz;
    private final double correlation;

    RayleighTaps(Settings settings, PerUser<TappedDelayLine> profiles) {
        this.profiles = profiles;
        dopplersHz = PerUser.of(settings, DOPPLER, USER_DOPPLERS);
        correlation = settings.get(CORRELATION);
    }

    @Override
    public Scene draw(ChannelRequest request) {
        List<TappedDelayLine> userProfiles = profiles.values(request.users());
        List<Double> limitsHz = dopplersHz.values(request.users());
        double maxDopplerHz = Collections.max(limitsHz);
        Interference.checkDoppler(request, maxDopplerHz);
        userProfiles.forEach(profile -> Interference.checkDelays(request, profile.delaysS, profile.powers));
        // The middle of the frame is drawn first, so that it does not depend on the Doppler limits.
        List<List<Weights>> middles = new ArrayList<>();
        for (TappedDelayLine profile : userProfiles) {
            List<Weights> own = new ArrayList<>();
            for (double power : profile.powers) {
                own.add(new Weights(power, request));
            }
            middles.add(own);
        }
        int symbols = maxDopplerHz > 0 ? request.symbols() : 1;
        return FrequencyResponse.scene(
                        request,
                        maxDopplerHz,
                        user -> drawTaps(
                                userProfiles.get(user), middles.get(user), limitsHz.get(user), symbols, request))
                .withArray(AntennaArray.unknown(request.array().antennas()))
                .withReferencePower(1);
    }

    private List<Tap> drawTaps(
            TappedDelayLine profile, List<Weights> middles, double limitHz, int symbols, ChannelRequest request) {
        ClassicalSpectrum spectrum = new ClassicalSpectrum(
                limitHz, Arrays.copyOf(SymbolSteps.of(request), symbols), request.symbolDurationS());
        List<Tap> taps = new ArrayList<>();
        for (int i = 0; i < middles.size(); i++) {
            Tap tap = new Tap(profile.delaysS[i], symbols, request.array().antennas());
            for (int curve = 0; curve < spectrum.curves(); curve++) {
                Weights weights = curve == 0 ? middles.get(i) : new Weights(profile.powers[i], request);
                for (int t = 0; t < symbols; t++) {
                    tap.add(t, spectrum.re[curve][t], spectrum.im[curve][t], weights.re, weights.im);
                }
            }
            taps.add(tap);
        }
        return taps;
    }

    /** A complex normal number for each antenna. */
    private final class Weights {
        final double[] re;
        final double[] im;

        Weights(double power, ChannelRequest request) {
            re = drawPart(power, request.array().antennas(), request.random());
            im = drawPart(power, request.array().antennas(), request.random());
        }

        private double[] drawPart(double power, int antennas, RandomGenerator random) {
            double deviation = Math.sqrt(power / 2);
            double fresh = deviation * Math.sqrt(1 - correlation * correlation);
            double[] part = new double[antennas];
            part[0] = deviation * random.nextGaussian();
            for (int m = 1; m < antennas; m++) {
                part[m] = correlation * part[m - 1] + fresh * random.nextGaussian();
            }
            return part;
        }
    }
}
