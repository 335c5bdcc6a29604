package org.isacbench.bridge;

import java.util.Map;
import java.util.Set;
import org.isacbench.api.Frame;
import org.isacbench.api.SideInformation;
import org.isacbench.arrays.NdArray;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;

/**
 * What one function is shown of a frame.
 *
 * @param knowsSlots false if it may know only the first file format, which has no code and no Doppler
 */
record FrameArrays(boolean knowsSlots, Set<SideInformation.Kind> granted) {
    Map<String, NdArray> of(Frame frame, SideInformation side) {
        Map<String, NdArray> arrays = knowsSlots ? FrameFile.arrays(frame) : FrameFile.arrays(frame, 1);
        EstimateFile.arrays(side, granted).forEach(arrays::putIfAbsent);
        return arrays;
    }
}
