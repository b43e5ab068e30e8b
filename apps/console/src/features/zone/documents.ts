import { graphql, type FragmentOf, type ResultOf, type VariablesOf } from "@/api";

const SettingsFields = graphql(`
  fragment SettingsFields on ZoneSettings {
    preset
    periodMinutes
    stageOnEvents
    debounceSeconds
    algorithm
    solveSeconds
    dueMinutes
    refuseMinutes
    maxQuoteMinutes
    pickupMinutes
    dropoffMinutes
    mainVehicle
    detourFactor
    moveIdleRiders
    justInTime
    singleMerchant
    learnPrepTimes
    learnTravel
    staleMinutes
    arrivalMeters
    proofOfDelivery
    maxBagMinutes
    timedCooking
    useMapRoads
    ordersPerRiderHour
    country
    parameters {
      name
      value
    }
    peakParameters {
      name
      value
    }
    peakHours {
      from
      to
    }
    costs {
      perKm
      perWaitMinute
      overtime
      refusal
      perDeliveryMinute
    }
    speeds {
      walking
      bicycle
      ebike
      motorcycle
      car
    }
  }
`);

export const ZoneSettingsQuery = graphql(
  `
    query ZoneSettings($zoneId: ID!) {
      zone(id: $zoneId) {
        id
        name
        timeZone
        osrmUrl
        travelSource
        geocoderUrl
        geocoderKind
        phoneCountry
        openingHours {
          day
          from
          to
        }
        closedDates
        area {
          lat
          lon
        }
        settings {
          ...SettingsFields
        }
      }
      presets {
        ...SettingsFields
      }
      algorithms {
        algorithm
        parameters {
          name
          description
          default
          min
          max
        }
      }
    }
  `,
  [SettingsFields],
);

export const CheckSettings = graphql(`
  query CheckZoneSettings($zoneId: ID!, $settings: ZoneSettingsInput!) {
    checkZoneSettings(zoneId: $zoneId, settings: $settings) {
      field
      message
    }
  }
`);

export const UpdateZone = graphql(`
  mutation UpdateZone($zoneId: ID!, $input: UpdateZoneInput!, $requestId: String) {
    updateZone(zoneId: $zoneId, input: $input, requestId: $requestId) {
      id
    }
  }
`);

export type Settings = FragmentOf<typeof SettingsFields>;
export type SettingsData = ResultOf<typeof ZoneSettingsQuery>;
export type ZoneInput = VariablesOf<typeof UpdateZone>["input"];
export type SettingsInput = VariablesOf<typeof CheckSettings>["settings"];
