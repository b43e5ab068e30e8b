import { DEFAULT_SPEEDS, type Vehicle } from "#model";
import { MAX_SNAP_METERS } from "../engine.js";

const kmh = (vehicle: Vehicle) => (DEFAULT_SPEEDS[vehicle] * 60) / 1000;
/** Door-to-door speeds include stopping, which Valhalla adds itself, so a motor vehicle's top speed is higher. */
const TOP_SPEED_FACTOR = 1.5;

/** Each vehicle's costing, set to the vehicle's default speed. A zone's own speeds scale the results. */
export function costingOf(vehicle: Vehicle) {
  const topSpeed = { top_speed: Math.round(kmh(vehicle) * TOP_SPEED_FACTOR) };
  const [costing, options] = (
    {
      walking: ["pedestrian", { walking_speed: kmh(vehicle) }],
      bicycle: ["bicycle", { bicycle_type: "Hybrid", cycling_speed: kmh(vehicle), use_roads: 0.75 }],
      ebike: [
        "bicycle",
        { bicycle_type: "Hybrid", cycling_speed: kmh(vehicle), use_roads: 0.75, use_hills: 1 },
      ],
      motorcycle: ["motorcycle", topSpeed],
      car: ["auto", topSpeed],
    } as const
  )[vehicle];
  return { costing, costing_options: { [costing]: options } };
}

const LIMITS = {
  max_distance: 200_000,
  max_locations: 2,
  max_matrix_distance: 100_000,
  max_matrix_location_pairs: 100_000,
};
const RESERVED_LABELS = 100_000;

/** The package's own `getConfig` needs Python. The sections for services that are never called must be there too. */
export function valhallaConfig(tileFolder: string, adminDatabase?: string) {
  return {
    logging: { type: "" },
    mjolnir: {
      tile_dir: tileFolder,
      admin: adminDatabase,
      concurrency: 1,
      max_cache_size: 256e6,
      hierarchy: true,
      shortcuts: true,
      ...{ include_bicycle: true, include_pedestrian: true, include_driving: true, include_driveways: true },
      data_processing: {
        use_admin_db: adminDatabase !== undefined,
        infer_internal_intersections: true,
        infer_turn_channels: true,
      },
    },
    loki: {
      actions: ["locate", "route", "sources_to_targets"],
      use_connectivity: false,
      service_defaults: {
        ...{ radius: 0, minimum_reachability: 50, search_cutoff: MAX_SNAP_METERS, node_snap_tolerance: 5 },
        ...{ street_side_tolerance: 5, street_side_max_distance: 1000, heading_tolerance: 60 },
        ...{ mvt_min_zoom_road_class: [7, 7, 8, 11, 11, 12, 13, 14], mvt_cache_min_zoom: 11 },
      },
    },
    thor: {
      // The other algorithm, costmatrix, reserves gigabytes for a few dozen places.
      source_to_target_algorithm: "timedistancematrix",
      max_reserved_labels_count_dijkstras: RESERVED_LABELS,
      max_reserved_labels_count_astar: RESERVED_LABELS,
      max_reserved_labels_count_bidir_astar: RESERVED_LABELS,
      max_reserved_labels_count_bidir_dijkstras: RESERVED_LABELS,
    },
    meili: {
      mode: "auto",
      customizable: [],
      default: { breakage_distance: 2000 },
      grid: { size: 500, cache_size: 100 },
    },
    service_limits: {
      ...{ auto: LIMITS, bicycle: LIMITS, motorcycle: LIMITS },
      pedestrian: { ...LIMITS, min_transit_walking_distance: 1, max_transit_walking_distance: 10_000 },
      isochrone: {
        max_contours: 1,
        max_time_contour: 1,
        max_distance: 1,
        max_locations: 1,
        max_distance_contour: 1,
      },
      trace: {
        max_distance: 1,
        max_gps_accuracy: 1,
        max_search_radius: 1,
        max_shape: 1,
        max_alternates: 1,
        max_alternates_shape: 1,
      },
      skadi: { max_shape: 1, min_resample: 10 },
      status: { allow_verbose: false },
      ...{ max_exclude_locations: 0, max_reachability: 100, max_radius: 200, max_timedep_distance: 500_000 },
      ...{ max_alternates: 0, max_exclude_polygons_length: 0 },
    },
  };
}
