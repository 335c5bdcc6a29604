package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.IncidentRay;
import org.isacbench.channels.Interference;
import org.isacbench.channels.Motion;
import org.isacbench.channels.RayChannels;

/** The outdoor urban macro channel of clause 7.5. */
final class Uma implements ChannelModel {
    private static final String LOS = "los";
    private static final String RANDOM = "random";
    private static final String INDEPENDENT = "independent";
    private static final String POINTS = "points";

    private static final Parameter<String> CONDITION = Parameter.choice(
            "condition",
            List.of(LOS, "nlos", RANDOM),
            "Whether there is a line of sight; random draws it for each group, with the standard's probability");
    private static final Parameter<String> CLUSTERS = Parameter.choice(
            "clusters",
            List.of(INDEPENDENT, "shared", POINTS),
            "Each user's own; shared in a group, with points to locate; or shared and shrunk to those points");
    private static final Parameter<Boolean> PATH_LOSS =
            Parameter.flag("path_loss", false, "Apply path loss and shadow fading; the SNR is then the users' mean");
    private static final Parameter<Double> PANEL_HEIGHT = Parameter.real(
            "panel_height_m",
            CellLayout.STANDARD_PANEL_HEIGHT_M,
            1.5,
            150,
            "Height of the panel, the origin, above the ground");
    private static final Parameter<Double> DETOUR = Parameter.real(
            "nlos_detour_m", 12, 0.01, 1e4, "Extra length of the first path where there is no line of sight");
    static final List<Parameter<?>> PARAMETERS =
            List.of(CONDITION, CLUSTERS, PATH_LOSS, PANEL_HEIGHT, DETOUR, Motion.SPEED);

    private static final double ROUNDING_M = 1e-9;

    /** A link, and what it was drawn from. */
    private record Drawn(UmaClusters source, ClusteredLink link) {}

    private final Settings settings;
    private final CellLayout cell;

    Uma(Settings settings) {
        this.settings = settings;
        cell = new CellLayout(settings);
        double panelM = settings.get(PANEL_HEIGHT);
        double heightM = panelM + cell.users().levelM();
        if (heightM < CellLayout.STANDARD_USER_HEIGHT_M - ROUNDING_M || heightM > UmaSite.HIGHEST_USER_M + ROUNDING_M) {
            throw new InvalidInputException(
                    "users must be 1.5 to 13 m above the ground, and z counts from the panel; with panel_height_m "
                            + panelM + ", make the z of user_centre_m "
                            + (float) (CellLayout.STANDARD_USER_HEIGHT_M - panelM)
                            + " to "
                            + (float) (UmaSite.HIGHEST_USER_M - panelM) + ", not "
                            + cell.users().levelM());
        }
    }

    @Override
    public Scene draw(ChannelRequest request) {
        List<Position> users = cell.users().draw(request);
        warnBeyondTheStandard(request, users);
        List<Position> centres = cell.users().centres(request);
        List<UmaTable> tables =
                centres.stream().map(centre -> drawCondition(centre, request)).toList();
        if (settings.get(CLUSTERS).equals(INDEPENDENT)) {
            List<Drawn> drawn = drawLinks(
                    users, request.userGroups().stream().map(tables::get).toList(), request);
            List<ClusteredLink> links = drawn.stream().map(Drawn::link).toList();
            return scene(links, drawRays(links, request), () -> drawDepartures(drawn, request.random()), request);
        }
        List<ClusteredLink> common =
                drawLinks(centres, tables, request).stream().map(Drawn::link).toList();
        if (settings.get(CLUSTERS).equals(POINTS)) {
            common = common.stream().map(ClusteredLink::collapsed).toList();
        }
        return sharedScene(common, tables, users, request);
    }

    /** Draws a link to each position, under the table of the same index. Conditions are not correlated. */
    private List<Drawn> drawLinks(List<Position> positions, List<UmaTable> tables, ChannelRequest request) {
        Drawn[] links = new Drawn[positions.size()];
        for (UmaTable table : List.of(UmaTable.LOS, UmaTable.NLOS)) {
            int[] members = IntStream.range(0, links.length)
                    .filter(i -> tables.get(i).equals(table))
                    .toArray();
            List<UmaSite> sites = Arrays.stream(members)
                    .mapToObj(i -> site(positions.get(i), request))
                    .toList();
            List<LargeScaleParameters> large = LargeScaleParameters.draw(table, sites, request.random());
            for (int i = 0; i < members.length; i++) {
                // The spread has so long a tail that a check of each link would warn in every long run.
                Interference.checkDelaySpread(request, table.longDelaySpreadS(sites.get(i)));
                UmaClusters source = new UmaClusters(table, sites.get(i), large.get(i), settings.get(DETOUR));
                ClusteredLink link = source.draw(request.random());
                double gainDb = large.get(i).shadowFadingDb() - sites.get(i).pathLossDb(table.lineOfSight());
                links[members[i]] =
                        new Drawn(source, settings.get(PATH_LOSS) ? link.withGain(Decibels.toPower(gainDb)) : link);
            }
        }
        return List.of(links);
    }

    private static List<List<Position>> drawDepartures(List<Drawn> links, RandomGenerator random) {
        List<List<Position>> departures = new ArrayList<>(Collections.nCopies(links.size(), List.of()));
        for (UmaTable table : List.of(UmaTable.LOS, UmaTable.NLOS)) {
            List<Integer> members = IntStream.range(0, links.size())
                    .filter(i -> links.get(i).source().table().equals(table))
                    .boxed()
                    .toList();
            List<UmaClusters> sources =
                    members.stream().map(i -> links.get(i).source()).toList();
            List<Angles> spreads = LargeScaleParameters.drawSpreadsAtUsers(
                    table,
                    sources.stream().map(UmaClusters::site).toList(),
                    sources.stream().map(UmaClusters::large).toList(),
                    random);
            for (int i = 0; i < members.size(); i++) {
                int member = members.get(i);
                departures.set(
                        member, sources.get(i).drawDepartures(links.get(member).link(), spreads.get(i), random));
            }
        }
        return departures;
    }

    /** Shared clusters leave each user towards their points, so that the Doppler shifts agree with the delays. */
    private static List<List<Position>> drawDeparturesToPoints(
            List<ClusteredLink> links, List<UmaTable> groupTables, ChannelRequest request) {
        List<List<Position>> departures = new ArrayList<>();
        for (int user = 0; user < links.size(); user++) {
            ClusteredLink link = links.get(user);
            Angles spread = groupTables.get(request.userGroups().get(user)).clusterSpreadAtUser();
            departures.add(link.drawDepartures(link.anglesToPoints(), spread, request.random()));
        }
        return departures;
    }

    /** Gives each user its group's clusters and shadow fading, and the path loss of its own distance. */
    private Scene sharedScene(
            List<ClusteredLink> common, List<UmaTable> tables, List<Position> users, ChannelRequest request) {
        List<ClusteredLink> links = new ArrayList<>();
        for (int user = 0; user < users.size(); user++) {
            ClusteredLink group = common.get(request.userGroups().get(user));
            ClusteredLink own = group.sharedWith(users.get(user));
            boolean lineOfSight = group.directPower() > 0;
            double nearerDb = site(group.user(), request).pathLossDb(lineOfSight)
                    - site(own.user(), request).pathLossDb(lineOfSight);
            links.add(settings.get(PATH_LOSS) ? own.withGain(group.gain() * Decibels.toPower(nearerDb)) : own);
        }
        List<Position> points = new ArrayList<>();
        List<Integer> firstPoints = new ArrayList<>();
        for (ClusteredLink group : common) {
            firstPoints.add(points.size());
            points.addAll(group.points());
        }
        // The points lie in front, and an array with depth would see that a ray from behind is not theirs.
        List<List<IncidentRay>> rays = drawRays(links, request).stream()
                .map(own -> own.stream().map(IncidentRay::inFront).toList())
                .toList();
        Scene scene = scene(links, rays, () -> drawDeparturesToPoints(links, tables, request), request);
        if (!settings.get(CLUSTERS).equals(POINTS)) {
            return scene.withScatterers(points);
        }
        List<PointPath> paths = new ArrayList<>();
        for (int user = 0; user < users.size(); user++) {
            int firstPoint = firstPoints.get(request.userGroups().get(user));
            int directRays = links.get(user).directPower() > 0 ? 1 : 0;
            for (int i = 0; i < rays.get(user).size(); i++) {
                IncidentRay ray = rays.get(user).get(i);
                int point = i < directRays ? PointPath.DIRECT : firstPoint + i - directRays;
                paths.add(new PointPath(user, point, ray.gainRe(), ray.gainIm()));
            }
        }
        return RayChannels.withPoints(scene, request, points, paths);
    }

    private static List<List<IncidentRay>> drawRays(List<ClusteredLink> links, ChannelRequest request) {
        return links.stream()
                .map(link -> link.drawRays(request.radio().carrierHz(), request.random()))
                .toList();
    }

    private Scene scene(
            List<ClusteredLink> links,
            List<List<IncidentRay>> rays,
            Supplier<List<List<Position>>> departures,
            ChannelRequest request) {
        List<Position> users = links.stream().map(ClusteredLink::user).toList();
        return new Motion(settings)
                .scene(request, rays, departures)
                .withUserPositions(users)
                .withRegion(cell.region(request))
                .withReferencePower(links.stream()
                        .mapToDouble(ClusteredLink::gain)
                        .average()
                        .orElseThrow());
    }

    private UmaTable drawCondition(Position centre, ChannelRequest request) {
        boolean lineOfSight = settings.get(CONDITION).equals(RANDOM)
                ? request.random().nextDouble() < site(centre, request).lineOfSightProbability()
                : settings.get(CONDITION).equals(LOS);
        return lineOfSight ? UmaTable.LOS : UmaTable.NLOS;
    }

    private UmaSite site(Position position, ChannelRequest request) {
        return new UmaSite(position, settings.get(PANEL_HEIGHT), request.radio().carrierHz());
    }

    private static void warnBeyondTheStandard(ChannelRequest request, List<Position> users) {
        if (request.radio().carrierHz() < 0.5e9 || request.radio().carrierHz() > 100e9) {
            request.warn("TR 38.901 holds from 0.5 to 100 GHz, so 3gpp-uma extrapolates; check carrier_hz");
        }
        if (users.stream().map(CellLayout::groundDistanceM).anyMatch(distance -> distance < 10 || distance > 5000)) {
            request.warn(
                    "TR 38.901 holds from 10 m to 5 km, so 3gpp-uma extrapolates; check user_centre_m and user_radius_m");
        }
    }
}
