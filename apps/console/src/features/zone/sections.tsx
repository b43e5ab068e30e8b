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
import { presetEdits } from "./draft";
import { PROOF_METHODS } from "@/lib/proof-methods";

const PRESET_NAMES: Record<Settings["preset"], string> = {
  SERVICE: "Quick delivery (recommended)",
  PAPER: "Short distances, as in the paper",
};

export function PromiseSection() {
  return (
    <Card
      title="The promise"
      description="A customer is promised the expected prep time, plus the direct ride, plus a margin. Promises already made do not move."
    >
      <FieldGrid>
        <NumberSetting
          path="dueMinutes"
          label="Margin"
          suffix="min"
          hint="An order is late after this. More margin lets more orders share a trip."
        />
        <NumberSetting
          path="refuseMinutes"
          label="Margin before a customer gives up"
          suffix="min"
          hint="Plans go a long way to avoid this."
        />
        <NumberSetting
          path="maxBagMinutes"
          label="Longest in the bag"
          suffix="min"

          hint="From pickup to the door. A merchant or an order can set its own. 0 for no limit."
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
      title="What matters in a plan"
      description="The plan with the lowest cost wins. Costs are penalty points, not money: only their proportions count."
    >
      <FieldGrid>
        <SelectField
          label="Start from"
          hint="Sets these costs, the margins and how often plans are made."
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
          label="A kilometre ridden"
          hint="Raise it for shorter rides and fuller bags."
        />
        <NumberSetting
          path="costs.perWaitMinute"
          label="A minute that a rider waits"
          hint="Raise it to send riders later."
        />
        <NumberSetting
          path="costs.perDeliveryMinute"
          label="A minute that a customer waits"
          hint="From the order to the door, late or not."
        />
        <NumberSetting
          path="costs.overtime"
          label="A late order"
          hint="Rises from 0 at the promise to this when the customer gives up."
        />
        <NumberSetting
          path="costs.refusal"
          label="An order given up on"
          suffix="× late"
          hint="As a multiple of a late order."
        />
      </FieldGrid>
    </Card>
  );
}

export function TimingSection() {
  return (
    <Card
      title="When routes are planned"
      description="A stage is one round of planning, in which every undelivered order is planned again."
    >
      <FieldGrid>
        <NumberSetting path="periodMinutes" label="Run a stage every" suffix="min" />
        <NumberSetting path="debounceSeconds" label="After an event, gather others for up to" suffix="s" />
        <NumberSetting path="solveSeconds" label="Search for at most" suffix="s" />
      </FieldGrid>
      <SwitchSetting
        path="stageOnEvents"
        label="Also plan when something happens"
        hint="A new order, a late kitchen or a rider leaving starts a stage within moments."
      />
      <SwitchSetting
        path="learnPrepTimes"
        label="Forecast when food will be ready"
        hint="Learned from each merchant’s past orders. If off, food is taken to be ready when ordered."
      />
      <SwitchSetting
        path="timedCooking"
        label="Tell kitchens when to start"
        hint="If no rider can come in time, the kitchen is asked to start later so that the food is fresh."
      />
    </Card>
  );
}

export function RiderSection() {
  return (
    <Card title="Riders">
      <SwitchSetting
        path="justInTime"
        label="Send riders in time to meet the food"
        hint="Until a rider is told to go, a better plan can still change their route."
      />
      <SwitchSetting
        path="moveIdleRiders"
        label="Move idle riders toward likely orders"
        hint="Quicker pickups, for more kilometres."
      />
      <SwitchSetting
        path="singleMerchant"
        label="Collect only with an empty bag"
        hint="A rider delivers one merchant’s orders before visiting another."
      />
      <FieldGrid>
        <NumberSetting
          path="pickupMinutes"
          label="Time at a merchant"
          suffix="min"
          hint="Walking in and out, without waiting."
        />
        <NumberSetting
          path="dropoffMinutes"
          label="Time at a customer"
          suffix="min"
          hint="Walking to the door and back."
        />
        <NumberSetting
          path="staleMinutes"
          label="No new orders after silence of"
          suffix="min"
          hint="When a phone stops sending its position. A rider who sends none is followed by their taps. 0 turns this off."
        />
<NumberSetting path="arrivalMeters" label="A rider has arrived within" suffix="m" hint="Of a merchant or a door, by their position. 0 turns this off." />
<ChoiceSetting path="proofOfDelivery" label="Proof of delivery" options={PROOF_METHODS} hint="For new orders. A merchant can have its own." />
        <NumberSetting
          path="ordersPerRiderHour"
          label="Deliveries by one rider in an hour"
          hint="An hour is overbooked when its shifts cannot carry its bookings at this rate."
        />
      </FieldGrid>
    </Card>
  );
}

const TRAVEL_SOURCES = {
  MAP: "Travel times follow the roads of the map.",
  OSRM: "Travel times come from the OSRM server.",
  STRAIGHT_LINES: "Travel times are by straight lines.",
};

export function TravelSection({ source }: { source: keyof typeof TRAVEL_SOURCES }) {
  const { cityMap } = useCityMap();
  const admin = useViewer().role === "ADMIN";
  return (
    <Card title="Travel" description="Door-to-door speeds, in metres a minute. 250 is 15 km/h.">
      <Notice
        tone={cityMap?.roadsProblem ? "warn" : "neutral"}
        action={
          admin &&
          source === "STRAIGHT_LINES" && (
            <LinkButton href="/settings/map">{cityMap ? "See the map" : "Add a map"}</LinkButton>
          )
        }
      >
        {TRAVEL_SOURCES[source]} {cityMap?.roadsProblem}
      </Notice>
      {cityMap && <SwitchSetting path="useMapRoads" label="Use the map’s roads" />}
      <FieldRow>
        {Object.entries(VEHICLE_NAMES).map(([vehicle, name]) => (
          <NumberSetting key={vehicle} path={`speeds.${vehicle.toLowerCase()}`} label={name} suffix="m/min" />
        ))}
      </FieldRow>
      <FieldGrid>
        <ChoiceSetting
          path="mainVehicle"
          label="Promises assume"
          options={VEHICLE_NAMES}
          hint="The vehicle that most of your riders use."
        />
        <NumberSetting
          path="detourFactor"
          label="Streets are longer than a straight line by"
          suffix="×"
          hint="Used wherever there are no road times."
        />
      </FieldGrid>
      {admin && (
        <FieldGrid>
          <TextSetting
            path="osrmUrl"
            label="OSRM server, for road times"
            placeholder="http://localhost:5000"
            hint="Optional, in place of the map’s roads. Straight lines are used whenever it is down."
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
      title="Addresses"
      description="Where the map has few house numbers, a geocoding server can be asked too. Customers’ addresses are then sent to it."
    >
      <FieldGrid>
        <TextSetting
          path="geocoderUrl"
          label="Geocoding server"
          placeholder="http://localhost:2322"
          hint="Leave it empty to use the map alone."
        />
        <ChoiceSetting
          path="geocoderKind"
          label="It runs"
          options={GEOCODERS}
          hint="Nominatim is asked only for a finished address, not as one types."
        />
      </FieldGrid>
    </Card>
  );
}
