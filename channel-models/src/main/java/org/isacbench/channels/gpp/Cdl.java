package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.IncidentRay;
import org.isacbench.channels.Interference;
import org.isacbench.channels.Motion;

/** The clustered delay lines of clause 7.7.1, begun at each user's direct delay. */
final class Cdl implements ChannelModel {
    private static final String WITHOUT_DIRECT_PATH = "cdl-c";
    private static final Parameter<String> PROFILE = Parameter.choice(
            "profile", List.of(WITHOUT_DIRECT_PATH, "cdl-d"), "The table: CDL-D has a line of sight, CDL-C has none");
    private static final Parameter<Double> DELAY_SPREAD = Parameter.real(
            "delay_spread_s", 100e-9, 0, 1e-4, "The rms delay spread, by which the table's delays are multiplied");
    private static final Parameter<Boolean> TURN = Parameter.flag(
            "turn_to_user",
            true,
            "Shift the table's angles to each user's direction; if false, all users have the table's");
    static final List<Parameter<?>> PARAMETERS = List.of(PROFILE, DELAY_SPREAD, TURN, Motion.SPEED);

    private final CellLayout cell;
    private final Motion motion;
    private final CdlTable table;
    private final double delaySpreadS;
    private final boolean turnsToUser;

    Cdl(Settings settings) {
        cell = new CellLayout(settings);
        motion = new Motion(settings);
        table = settings.get(PROFILE).equals(WITHOUT_DIRECT_PATH) ? CdlTable.C : CdlTable.D;
        delaySpreadS = settings.get(DELAY_SPREAD);
        turnsToUser = settings.get(TURN);
    }

    @Override
    public Scene draw(ChannelRequest request) {
        if (!turnsToUser && table.direct().isPresent()) {
            request.warn("with turn_to_user false, CDL-D's direct path does not come from the user's position,"
                    + " which misleads estimators that use positions");
        }
        List<Position> users = cell.users().draw(request);
        List<List<IncidentRay>> rays = new ArrayList<>();
        List<ClusteredLink> links = new ArrayList<>();
        for (Position user : users) {
            ClusteredLink link = drawLink(user, request.random());
            links.add(link);
            rays.add(link.drawRays(request.radio().carrierHz(), request.random()));
        }
        Interference.checkDelays(request, rays);
        return motion.scene(
                        request,
                        rays,
                        () -> links.stream()
                                .map(link -> drawDepartures(link, request.random()))
                                .toList())
                .withUserPositions(users)
                .withRegion(cell.region(request))
                .withReferencePower(1);
    }

    /** The angles at the user turn as the line between the two ends does. */
    List<Position> drawDepartures(ClusteredLink link, RandomGenerator random) {
        Angles turn = link.axis().reversed().minus(table.axis().reversed());
        List<Angles> centres =
                table.clusters().stream().map(row -> row.atUser().plus(turn)).toList();
        return link.drawDepartures(centres, table.spreadAtUser(), random);
    }

    ClusteredLink drawLink(Position user, RandomGenerator random) {
        Angles axis = turnsToUser ? Angles.towards(user) : table.axis();
        Angles turn = axis.minus(table.axis());
        double total = table.totalPower();
        List<RayCluster> clusters = new ArrayList<>();
        for (CdlTable.Row row : table.clusters()) {
            clusters.add(new RayCluster(
                    row.angles().plus(turn),
                    row.delay() * delaySpreadS,
                    row.power() / total,
                    RayOffset.drawWhole(table.spread(), random)));
        }
        return new ClusteredLink(
                user, axis, table.direct().map(CdlTable.Row::power).orElse(0.0) / total, clusters, 1);
    }
}
