package org.isacbench.bisvbi;

import java.util.Set;
import org.isacbench.api.SideInformation;

/** The proposed method when the users' positions and clock offsets are known. */
public final class GenieAidedProvider extends SchemeProvider {
    public GenieAidedProvider() {
        super(Scheme.GENIE_AIDED, "genie-aided", "EM-Turbo-BiSVBI given the true user positions and clock offsets");
    }

    @Override
    public Set<SideInformation.Kind> sideInformation() {
        return Set.of(SideInformation.Kind.USER_POSITIONS, SideInformation.Kind.TIME_OFFSETS);
    }
}
