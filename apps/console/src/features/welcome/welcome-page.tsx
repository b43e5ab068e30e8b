import { ArrowRight, Check } from "lucide-react";
import type { ReactNode } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { t } from "@/lib/i18n";
import { useUrlState, writeUrl } from "@/lib/url-state";
import { useSession } from "@/session";
import { Page, Shell } from "@/shell";
import { Button, Card, ErrorState, Loading, Row } from "@/ui";
import { MerchantList } from "../roster/merchant-list";
import { RiderList } from "../roster/rider-list";
import { MapStep } from "./map-step";
import { OrderStep } from "./order-step";
import styles from "./welcome.module.css";
import { ZoneStep } from "./zone-step";

const Progress = graphql(`
  query FirstRunProgress($zoneId: ID!) {
    merchants(zoneId: $zoneId, first: 1) {
      nodes {
        id
      }
    }
    riders(zoneId: $zoneId, first: 1) {
      nodes {
        id
        name
        onDuty
      }
    }
    orders(zoneId: $zoneId, first: 1) {
      nodes {
        id
      }
    }
  }
`);

const STEPS = [
  {
    name: t("Zone"),
    title: t("Where do you deliver?"),
    advice: t("A zone is a district whose orders and riders are planned together. You can redraw it later."),
  },
  {
    name: t("Merchants"),
    title: t("Who cooks?"),
    advice: t("One merchant is enough to begin. Invite gives a link and a QR code for their tablet."),
  },
  {
    name: t("Riders"),
    title: t("Who delivers?"),
    advice: t("One rider is enough to begin. Invite gives a link and a QR code for their phone."),
  },
  {
    name: t("First order"),
    title: t("Try an order"),
    advice: t(
      "An order needs only an address, or a click on the map. Then play the merchant and the rider yourself: their screens open in new tabs, and this page follows along.",
    ),
  },
] as const;

const goTo = (step: number) => writeUrl({ step: String(step + 1) }, { push: true });

export function WelcomePage() {
  return (
    <Shell title={t("Set up a zone")} roles={["ADMIN"]} needsZone={false}>
      <Welcome />
    </Shell>
  );
}

function Welcome() {
  const { zone, refresh } = useSession();
  const [view] = useUrlState({ new: "", step: "" });

  async function open(zoneId: string) {
    await refresh();
    writeUrl({ zone: zoneId, new: undefined, step: "2" });
  }

  if (!zone || view.new)
    return (
      <Frame step={0} reached={0}>
        <ZoneStep onCreated={open} />
      </Frame>
    );
  return <InZone key={zone.id} zoneId={zone.id} wanted={Number.parseInt(view.step) - 1} />;
}

/** Progress is read from the zone itself, so the guide can be left and taken up again. */
function InZone({ zoneId, wanted }: { zoneId: string; wanted: number }) {
  const [{ data, error }, refetch] = useQuery({ query: Progress, variables: { zoneId } });
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  const [rider] = data.riders.nodes;
  const reached = data.merchants.nodes.length === 0 ? 1 : rider ? 3 : 2;
  const step = wanted >= 1 && wanted <= reached ? wanted : reached;

  function changed() {
    writeUrl({ step: String(step + 1) });
    refetch();
  }

  return (
    <Frame step={step} reached={reached}>
      {step === 1 && <MerchantList brief onChanged={changed} />}
      {step === 2 && <RiderList brief onChanged={changed} />}
      {step === 3 && rider && (
        <OrderStep orderId={data.orders.nodes[0]?.id} rider={rider} onChanged={changed} />
      )}
      {step < reached && (
        <Row justify="end">
          <Button variant="primary" onClick={() => goTo(step + 1)}>
            {t("Continue")} <ArrowRight size={15} aria-hidden />
          </Button>
        </Row>
      )}
    </Frame>
  );
}

function Frame({ step, reached, children }: { step: number; reached: number; children: ReactNode }) {
  const { title, advice } = STEPS[step] ?? STEPS[0];
  return (
    <Page narrow title={t("Set up a zone")} description={t("Four steps to your first delivery.")}>
      <ol className={styles.steps} aria-label={t("Steps")}>
        {STEPS.map(({ name }, index) => (
          <li key={name}>
            <button
              type="button"
              aria-current={index === step ? "step" : undefined}
              disabled={index === 0 || index > reached}
              onClick={() => goTo(index)}
            >
              <span className={styles.mark} data-done={index < reached}>
                {index < reached ? <Check size={14} role="img" aria-label={t("Done:")} /> : index + 1}
              </span>
              {name}
            </button>
          </li>
        ))}
      </ol>
      {step === 0 && <MapStep />}
      <Card title={title} description={advice}>
        {children}
      </Card>
    </Page>
  );
}
