import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { byName, formatMeanMinutes, formatNumber, formatPercent } from "@/lib/format";
import { t } from "@/lib/i18n";
import { clockText } from "@/lib/time";
import { useZone } from "@/session";
import { Card, ErrorState, Loading, Row, Stat, Table } from "@/ui";
import { SwitchSetting } from "./controls";

const LearningQuery = graphql(`
  query ZoneLearning($zoneId: ID!) {
    zoneLearning(zoneId: $zoneId) {
      rideCount
      pace
      todayPace
      hourlyPace
      reactionMinutes
      doorMinutes
      riders {
        id
        name
        rideCount
        pace
        reactionMinutes
      }
      kitchens {
        id
        name
        orderCount
        medianPrepMinutes
        tapShare
        earlyTapShare
      }
    }
  }
`);

type Learning = ResultOf<typeof LearningQuery>["zoneLearning"];

const formatPace = (pace: number) => `× ${formatNumber(pace, 2)}`;

export function LearningSection() {
  const [{ data, error }, refetch] = useQuery({ query: LearningQuery, variables: { zoneId: useZone().id } });
  return (
    <Card
      title={t("What has been learned")}
      description={t("From riders’ arrivals, pickups and deliveries in this zone.")}
    >
      <SwitchSetting
        path="learnTravel"
        label={t("Learn ride times and ETAs")}
        hint={t(
          "If off, plans use the speeds and the time at the door exactly as they are set. What was learned is kept.",
        )}
      />
      {data ? (
        <Learned learning={data.zoneLearning} />
      ) : error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : (
        <Loading />
      )}
    </Card>
  );
}

function Learned({ learning }: { learning: Learning }) {
  const { rideCount, hourlyPace, riders, kitchens } = learning;
  if (rideCount === 0 && kitchens.length === 0)
    return <p className="muted">{t("Nothing yet. Learning starts with the first delivery.")}</p>;
  const slowest = Math.max(...hourlyPace);
  return (
    <>
      <Row gap={6} wrap align="start">
        <Stat
          label={t("Ride time against the settings")}
          value={formatPace(learning.pace)}
          hint={t("Rides learned from: {rideCount}", { rideCount: formatNumber(rideCount) })}
        />
        <Stat label={t("Of that, today’s own")} value={formatPace(learning.todayPace)} />
        <Stat
          label={t("Slowest hour of this weekday")}
          value={clockText(60 * hourlyPace.indexOf(slowest))}
          hint={formatPace(slowest)}
        />
        <Stat label={t("Time to set off")} value={formatMeanMinutes(learning.reactionMinutes)} />
        <Stat label={t("Time at the door")} value={formatMeanMinutes(learning.doorMinutes)} />
      </Row>
      <details>
        <summary>{t("Each rider")}</summary>
        <Table
          label={t("Each rider")}
          rows={riders.toSorted(byName)}
          rowKey={({ id }) => id}
          columns={[
            { header: t("Rider"), cell: ({ name }) => name },
            { header: t("Rides"), numeric: true, cell: (rider) => formatNumber(rider.rideCount) },
            { header: t("Ride time"), numeric: true, cell: ({ pace }) => formatPace(pace) },
            {
              header: t("Time to set off"),
              numeric: true,
              cell: (rider) => formatMeanMinutes(rider.reactionMinutes),
            },
          ]}
        />
      </details>
      <details>
        <summary>{t("Each kitchen")}</summary>
        <Table
          label={t("Each kitchen")}
          rows={kitchens.toSorted(byName)}
          rowKey={({ id }) => id}
          columns={[
            { header: t("Merchant"), cell: ({ name }) => name },
            { header: t("Orders"), numeric: true, cell: ({ orderCount }) => formatNumber(orderCount) },
            {
              header: t("Usual prep time"),
              numeric: true,
              cell: (one) => formatMeanMinutes(one.medianPrepMinutes),
            },
            { header: t("Taps Ready"), numeric: true, cell: ({ tapShare }) => formatPercent(tapShare) },
            {
              header: t("Taps too early"),
              numeric: true,
              cell: ({ earlyTapShare }) => formatPercent(earlyTapShare),
            },
          ]}
        />
      </details>
    </>
  );
}
