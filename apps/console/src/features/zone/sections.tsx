import { formatSpeed } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useCityMap } from "@/map";
import { useViewer } from "@/session";
import { Card, FieldGrid, FieldRow, LinkButton, Notice, SelectField } from "@/ui";
import { VEHICLE_NAMES } from "@/lib/vehicles";
import {
  ChoiceSetting,
  NumberSetting,
  SwitchSetting,
  TextSetting,
  useSettings,
  useSetting,
} from "./controls";
import type { Settings } from "./documents";
import { presetEdits, readNumber } from "./draft";
import { PROOF_METHODS } from "@/lib/proof-methods";

const PRESET_NAMES: Record<Settings["preset"], string> = {
  SERVICE: t("Quick delivery (recommended)"),
  PAPER: t("Short distances, as in the paper"),
};

export function PromiseSection() {
  return (
    <Card
      title={t("The promise")}
      description={t(
        "A customer is promised the expected prep time, plus the direct ride, plus a margin, or their quote if that is later. Promises already made do not move.",
      )}
    >
      <FieldGrid>
        <NumberSetting
          path="dueMinutes"
          label={t("Margin")}
          suffix={t("min")}
          hint={t("An order is late after this. More margin lets more orders share a trip.")}
        />
        <NumberSetting
          path="refuseMinutes"
          label={t("Margin before a customer gives up")}
          suffix={t("min")}
          hint={t("Plans go a long way to avoid this.")}
        />
        <NumberSetting
          path="maxQuoteMinutes"
          label={t("Longest quote")}
          suffix={t("min")}
          hint={t("An order that would take longer is turned away. 0 for no limit.")}
        />
        <NumberSetting
          path="maxBagMinutes"
          label={t("Longest in the bag")}
          suffix={t("min")}

          hint={t("From pickup to the door. A merchant or an order can set its own. 0 for no limit.")}
        />
      </FieldGrid>
    </Card>
  );
}

export function CostSection({ presets }: { presets: readonly Settings[] }) {
  const { edit } = useSettings();
  function startFrom(name: string) {
    const preset = presets.find((candidate) => candidate.preset === name);
    if (preset) edit(presetEdits(preset));
  }
  return (
    <Card
      title={t("What matters in a plan")}
      description={t(
        "The plan with the lowest cost wins. Costs are penalty points, not money: only their proportions count.",
      )}
    >
      <FieldGrid>
        <SelectField
          label={t("Start from")}
          hint={t("Sets these costs, the margins and how often plans are made.")}
          value={useSetting("preset").value}
          onChange={(event) => startFrom(event.target.value)}
        >
          {presets.map(({ preset }) => (
            <option key={preset} value={preset}>
              {PRESET_NAMES[preset]}
            </option>
          ))}
        </SelectField>
        <NumberSetting
          path="costs.perKm"
          label={t("A kilometre ridden")}
          hint={t("Raise it for shorter rides and fuller bags.")}
        />
        <NumberSetting
          path="costs.perWaitMinute"
          label={t("A minute that a rider waits")}
          hint={t("Raise it to send riders later.")}
        />
        <NumberSetting
          path="costs.perDeliveryMinute"
          label={t("A minute that a customer waits")}
          hint={t("From the order to the door, late or not.")}
        />
        <NumberSetting
          path="costs.overtime"
          label={t("A late order")}
          hint={t("Rises from 0 at the promise to this when the customer gives up.")}
        />
        <NumberSetting
          path="costs.refusal"
          label={t("An order given up on")}
          suffix={t("× late")}
          hint={t("As a multiple of a late order.")}
        />
      </FieldGrid>
    </Card>
  );
}

export function TimingSection() {
  return (
    <Card
      title={t("When routes are planned")}
      description={t("A stage is one round of planning, in which every undelivered order is planned again.")}
    >
      <FieldGrid>
        <NumberSetting path="periodMinutes" label={t("Run a stage every")} suffix={t("min")} />
        <NumberSetting
          path="debounceSeconds"
          label={t("After an event, gather others for up to")}
          suffix={t("s")}
        />
        <NumberSetting path="solveSeconds" label={t("Search for at most")} suffix={t("s")} />
      </FieldGrid>
      <SwitchSetting
        path="stageOnEvents"
        label={t("Also plan when something happens")}
        hint={t("A new order, a late kitchen or a rider leaving starts a stage within moments.")}
      />
      <SwitchSetting
        path="learnPrepTimes"
        label={t("Forecast when food will be ready")}
        hint={t("Learned from each merchant’s past orders. If off, food is taken to be ready when ordered.")}
      />
      <SwitchSetting
        path="timedCooking"
        label={t("Tell kitchens when to start")}
        hint={t(
          "If no rider can come in time, the kitchen is asked to start later so that the food is fresh.",
        )}
      />
    </Card>
  );
}

export function RiderSection() {
  return (
    <Card title={t("Riders")}>
      <SwitchSetting
        path="justInTime"
        label={t("Send riders in time to meet the food")}
        hint={t("Until a rider is told to go, a better plan can still change their route.")}
      />
      <SwitchSetting
        path="moveIdleRiders"
        label={t("Move idle riders toward likely orders")}
        hint={t("Quicker pickups, for more kilometres.")}
      />
      <SwitchSetting
        path="singleMerchant"
        label={t("Collect only with an empty bag")}
        hint={t("A rider delivers one merchant’s orders before visiting another.")}
      />
      <FieldGrid>
        <NumberSetting
          path="pickupMinutes"
          label={t("Time at a merchant")}
          suffix={t("min")}
          hint={t("Walking in and out, without waiting.")}
        />
        <NumberSetting
          path="dropoffMinutes"
          label={t("Time at a customer")}
          suffix={t("min")}
          hint={t("Walking to the door and back.")}
        />
        <NumberSetting
          path="staleMinutes"
          label={t("No new orders after silence of")}
          suffix={t("min")}
          hint={t(
            "When a phone stops sending its position. A rider who sends none is followed by their taps. 0 turns this off.",
          )}
        />
        <NumberSetting
          path="arrivalMeters"
          label={t("A rider has arrived within")}
          suffix={t("m")}
          hint={t("Of a merchant or a door, by their position. 0 turns this off.")}
        />
        <ChoiceSetting
          path="proofOfDelivery"
          label={t("Proof of delivery")}
          options={PROOF_METHODS}
          hint={t("For new orders. A merchant can have its own.")}
        />
        <NumberSetting
          path="ordersPerRiderHour"
          label={t("Deliveries by one rider in an hour")}
          hint={t("An hour is overbooked when its shifts cannot carry its bookings at this rate.")}
        />
      </FieldGrid>
    </Card>
  );
}

const TRAVEL_SOURCES = {
  MAP: t("Travel times follow the roads of the map."),
  OSRM: t("Travel times come from the OSRM server."),
  STRAIGHT_LINES: t("Travel times are by straight lines."),
};

function SpeedSetting({ path, label }: { path: string; label: string }) {
  const hint = formatSpeed(readNumber(useSetting(path).value));
  return <NumberSetting path={path} label={label} suffix={t("m/min")} hint={hint} />;
}

export function TravelSection({ source }: { source: keyof typeof TRAVEL_SOURCES }) {
  const { cityMap } = useCityMap();
  const admin = useViewer().role === "ADMIN";
  return (
    <Card title={t("Travel")} description={t("Door-to-door speeds, in metres a minute.")}>
      <Notice
        tone={cityMap?.roadsProblem ? "warn" : "neutral"}
        action={
          admin &&
          source === "STRAIGHT_LINES" && (
            <LinkButton href="/settings/map">{cityMap ? t("See the map") : t("Add a map")}</LinkButton>
          )
        }
      >
        {TRAVEL_SOURCES[source]} {cityMap?.roadsProblem}
      </Notice>
      {cityMap && <SwitchSetting path="useMapRoads" label={t("Use the map’s roads")} />}
      <FieldRow>
        {Object.entries(VEHICLE_NAMES).map(([vehicle, name]) => (
          <SpeedSetting key={vehicle} path={`speeds.${vehicle.toLowerCase()}`} label={name} />
        ))}
      </FieldRow>
      <FieldGrid>
        <ChoiceSetting
          path="mainVehicle"
          label={t("Promises assume")}
          options={VEHICLE_NAMES}
          hint={t("The vehicle that most of your riders use.")}
        />
        <NumberSetting
          path="detourFactor"
          label={t("Streets are longer than a straight line by")}
          suffix="×"
          hint={t("Used wherever there are no road times.")}
        />
      </FieldGrid>
      {admin && (
        <FieldGrid>
          <TextSetting
            path="osrmUrl"
            label={t("OSRM server, for road times")}
            placeholder="http://localhost:5000"
            hint={t("Optional, in place of the map’s roads. Straight lines are used whenever it is down.")}
          />
        </FieldGrid>
      )}
    </Card>
  );
}

const GEOCODERS = { NOMINATIM: "Nominatim", PHOTON: "Photon" };

export function AddressSection() {
  return (
    <Card
      title={t("Addresses")}
      description={t(
        "Where the map has few house numbers, a geocoding server can be asked too. Customers’ addresses are then sent to it.",
      )}
    >
      <FieldGrid>
        <TextSetting
          path="geocoderUrl"
          label={t("Geocoding server")}
          placeholder="http://localhost:2322"
          hint={t("Leave it empty to use the map alone.")}
        />
        <ChoiceSetting
          path="geocoderKind"
          label={t("It runs")}
          options={GEOCODERS}
          hint={t("Nominatim is asked only for a finished address, not as one types.")}
        />
      </FieldGrid>
    </Card>
  );
}
