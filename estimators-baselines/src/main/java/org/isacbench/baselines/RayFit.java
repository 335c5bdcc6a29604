package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;

/** The gains of given rays from the pilots alone. */
final class RayFit {
    private RayFit() {}

    /** Returns least-squares gains, with a ridge that matters only for rays that the pilots cannot separate. */
    static BilinearVbi of(Observation pilots, List<DictionaryRay> rays, double noiseVariance) {
        BilinearVbi fit =
                new BilinearVbi(new Dictionary(pilots, rays), new ComplexVector(rays.size()), 1 / noiseVariance);
        double[] precisions = new double[rays.size()];
        Arrays.fill(precisions, 1 / pilots.channelPower(noiseVariance));
        fit.updateGainsExactly(precisions);
        return fit;
    }

    /** Runs orthogonal matching pursuit for all users side by side, from their direct paths. */
    static BilinearVbi pursue(
            EstimationRequest request, Observation pilots, AngleDelayGrid grid, double noiseVariance) {
        List<DictionaryRay> rays = new ArrayList<>(grid.directRays());
        BilinearVbi fit;
        do {
            request.checkCancelled();
            fit = of(pilots, rays, noiseVariance);
        } while (rays.addAll(grid.strongestNew(fit, noiseVariance)));
        return fit;
    }

    /** Returns the estimate on the whole frame, with MMSE data. */
    static Estimate.Builder detect(Observation whole, BilinearVbi fit) {
        return EstimateAssembly.detecting(
                whole,
                fit.dictionary().channel(fit.gains()),
                1 / fit.noisePrecision(),
                fit.errorPowers(),
                BaselineProvider.MMSE);
    }
}
