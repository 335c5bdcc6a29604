package org.isacbench.baselines;

import java.util.function.IntFunction;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.EstimateAssembly;
import org.isacbench.numerics.signal.Observation;

/**
 * One user's estimated channel.
 *
 * @param response subcarriers × antennas, in the observation's units
 * @param errorPower the expected squared error of an entry
 */
record UserChannel(ComplexMatrix response, double errorPower) {
    /** Returns the estimate of all users, with MMSE data that allow for the channels' errors. */
    static Estimate detect(Observation observation, double noiseVariance, IntFunction<UserChannel> estimator) {
        ComplexCube.Builder channel = ComplexCube.builder(observation.frame().channelShape());
        double[] errors = new double[observation.users()];
        for (int user = 0; user < errors.length; user++) {
            UserChannel own = estimator.apply(user);
            errors[user] = own.errorPower;
            for (int n = 0; n < own.response.rows(); n++) {
                ComplexVector row = own.response.row(n).scale(observation.scale());
                channel.setRow(user, n, row.re, row.im);
            }
        }
        return EstimateAssembly.detecting(observation, channel.build(), noiseVariance, errors, BaselineProvider.MMSE)
                .build();
    }
}
