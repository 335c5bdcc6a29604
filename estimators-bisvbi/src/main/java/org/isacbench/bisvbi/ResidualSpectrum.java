package org.isacbench.bisvbi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.GramMatrices;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.scan.DelayScan;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * What a fit leaves unexplained of one user's signal, over every direction and every delay that its subcarriers tell
 * apart: z(θ, τ) = a(θ)ᴴ·Σₙ conj(eₙ(τ))·⟨conj(xₙ)·(yₙ - Hₙ·xₙ)⟩. Paths are read off it as in CLEAN: the highest peak,
 * whose response is then subtracted, so that its sidelobes are not taken for further paths.
 */
final class ResidualSpectrum {
    private static final int DELAY_OVERSAMPLING = 2;

    /** The delays start this many steps before the direct path, whose timing is not exact. */
    private static final int LEAD = 8;

    /** Beams are formed only at this many delays, those with the most energy on the antennas. */
    private static final int SEARCHED_DELAYS = 8;

    /** Noise alone gives a peak above the threshold in about one spectrum of this many, were its cells independent. */
    private static final double FALSE_ALARM_ODDS = 1000;

    private final Observation observation;
    private final int user;
    private final double firstExcessM;
    private final double stepM;
    private final double columnEnergy;

    /** Antennas × delays. */
    private final ComplexMatrix matched;

    /** What a path of gain 1 adds to an antenna's row, by the difference in delay: count steps either way. */
    private final ComplexMatrix response;

    /** Takes the residuals of each block and stream as antennas × slots, for a user with more than one subcarrier. */
    ResidualSpectrum(
            Observation observation,
            List<List<ComplexMatrix>> residuals,
            List<SymbolPosterior> symbols,
            int user,
            double directDelayM) {
        this.observation = observation;
        this.user = user;
        stepM = DelayScan.fastStepM(observation, user, DELAY_OVERSAMPLING);
        int count = (int) Math.max(1, Math.round(observation.bandOf(user).periodM() / stepM));
        firstExcessM = -stepM * Math.min(LEAD, count / LEAD);
        columnEnergy = GramMatrices.columnEnergies(observation, symbols)[user];
        matched = new ComplexMatrix(observation.aperture().antennas(), count);
        response = new ComplexMatrix(1, 2 * count);
        try (Scratch scratch = observation.scratch()) {
            for (int b = 0; b < residuals.size(); b++) {
                SignalBlock block = observation.blocks().get(b);
                int stream = block.streamOf(user);
                if (stream >= 0) {
                    Band band = block.band();
                    ComplexVector power = symbols.get(b).moments().at(stream, stream);
                    new DelayScan(band, stepM, count)
                            .addTo(matched, residuals.get(b).get(stream), directDelayM + firstExcessM, 0, scratch);
                    new DelayScan(band, stepM, 2 * count)
                            .addTo(response, new ComplexMatrix(1, band.size(), i -> power), -count * stepM, 0, scratch);
                }
            }
        }
    }

    /** Removes the highest peak and returns its path, unless noise could have made it. */
    Optional<PathModel.Birth> takeStrongest(BeamScan beams, double noiseVariance) {
        int count = matched.columns();
        double[] energies = new double[count];
        for (int antenna = 0; antenna < matched.rows(); antenna++) {
            matched.row(antenna).addEnergiesTo(energies, 1);
        }
        int[] delays = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(delay -> -energies[delay]))
                .limit(SEARCHED_DELAYS)
                .mapToInt(Integer::intValue)
                .toArray();
        double cells = (double) matched.rows() * count / DELAY_OVERSAMPLING;
        double threshold = Math.log(cells * FALSE_ALARM_ODDS) * noiseVariance * columnEnergy;
        try (Scratch scratch = observation.scratch()) {
            return beams.strongest(scratch.selectColumns(matched, delays), threshold, scratch)
                    .map(peak -> subtract(peak, delays[peak.column()]));
        }
    }

    private PathModel.Birth subtract(BeamScan.Peak peak, int delay) {
        int count = matched.columns();
        ComplexVector steering = observation.aperture().steer(peak.direction());
        Complex gain = steering.dot(matched.column(delay)).times(1 / columnEnergy);
        ComplexVector shifted = response.row(0)
                .select(IntStream.range(count - delay, 2 * count - delay).toArray());
        for (int antenna = 0; antenna < matched.rows(); antenna++) {
            matched.row(antenna).addScaled(gain.times(steering.get(antenna)).times(-1), shifted);
        }
        return new PathModel.Birth(new Echo(peak.direction(), firstExcessM + delay * stepM), user, gain, 0);
    }
}
