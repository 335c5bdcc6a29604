package org.isacbench.harness.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.isacbench.api.Estimate;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Truth;
import org.isacbench.arrays.ArrayFiles;

/** An estimate as named arrays. A truth has the same names, so that one script can read both. */
public final class EstimateFile {
    private EstimateFile() {}

    /** Throws unless the name's extension is that of a format. */
    public static void requireWritableName(Path file) {
        if (ArrayFiles.extensions().stream().noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)) {
            throw new InvalidInputException(
                    file + ": the extension names no format; save the frame as one of " + ArrayFiles.extensions());
        }
    }

    public static void write(Path file, Estimate estimate, double runtimeS) throws IOException {
        ArrayOutput out = arrays(estimate);
        out.scalar("runtime_s", runtimeS);
        out.write(file);
    }

    public static void writeTruth(Path file, Truth truth) throws IOException {
        Estimate.Builder perfect = Estimate.builder(truth.channel(), truth.data())
                .userPositions(truth.scene().userPositions())
                .timeOffsetsS(truth.timeOffsetsS())
                .noiseVariance(truth.noiseVariance());
        truth.scene().scatterers().ifPresent(perfect::scatterers);
        arrays(perfect.build()).write(file);
    }

    private static ArrayOutput arrays(Estimate estimate) {
        ArrayOutput out = new ArrayOutput();
        out.cube("channel", estimate.channel());
        out.cube("data", estimate.data());
        estimate.dataVariance().ifPresent(cube -> out.cube("data_variance", cube));
        estimate.bitLlrs().ifPresent(cube -> out.cube("bit_llrs", cube));
        estimate.scatterers().ifPresent(points -> out.positions("scatterers", points));
        estimate.scattererCovariances().ifPresent(matrices -> out.covariances("scatterer_covariances", matrices));
        estimate.userPositions().ifPresent(points -> out.positions("user_positions", points));
        estimate.timeOffsetsS().ifPresent(offsets -> out.vector("time_offsets", offsets));
        estimate.noiseVariance().ifPresent(variance -> out.scalar("noise_variance", variance));
        estimate.iterations().ifPresent(count -> out.scalar("iterations", count));
        return out;
    }
}
