package org.isacbench.waveforms.nr;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.isacbench.api.InvalidInputException;

/** Gives each user a DM-RS port: the one in {@code dmrs_ports}, or else the lowest that is left. */
final class DmrsPorts {
    private final Dmrs dmrs;
    private final List<Integer> valid;
    private final List<Integer> given = new ArrayList<>();

    DmrsPorts(Dmrs dmrs, List<Double> asked) {
        this.dmrs = dmrs;
        valid = dmrs.ports();
        for (double number : asked) {
            int port = (int) number;
            if (port != number || !valid.contains(port)) {
                throw new InvalidInputException("dmrs_ports has "
                        + BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() + ", but " + offer());
            }
            if (given.contains(port)) {
                throw new InvalidInputException(
                        "dmrs_ports has " + port + " twice; give each user its own port from " + valid);
            }
            given.add(port);
        }
    }

    List<Integer> of(OptionalInt users) {
        if (!given.isEmpty()) {
            if (users.orElse(given.size()) != given.size()) {
                throw new InvalidInputException("dmrs_ports is " + given + " but users is " + users.getAsInt()
                        + "; give one port for each user");
            }
            return given;
        }
        int count = users.orElseThrow(() -> new InvalidInputException(
                "dmrs_ports is missing, so the number of users is unknown; give one port for each user from " + valid));
        if (count < 1 || count > valid.size()) {
            throw new InvalidInputException("users must be 1 to " + valid.size() + ", not " + count + ", since "
                    + offer() + "; the most is 12, with dmrs_type 2, dmrs_length 2 and cdm_groups_without_data 3");
        }
        return valid.subList(0, count);
    }

    private String offer() {
        return "dmrs_type " + dmrs.type() + ", dmrs_length " + dmrs.length() + " and cdm_groups_without_data "
                + dmrs.emptyGroups() + " give the ports " + valid;
    }
}
