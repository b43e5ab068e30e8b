import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Checkbox, FieldRow, Form, TextField, useFields } from "@/ui";
import { LinkShop, returnPath } from "./documents";

const EXAMPLE_ADDRESS = "shop.example";

/** Connects a WooCommerce shop by its address, with its owner's approval or with a key. */
export function LinkForm({
  merchantId,
  connectionId,
  shopUrl,
  onLinked,
}: {
  merchantId: string;
  connectionId?: string;
  shopUrl?: string | null;
  onLinked: () => void;
}) {
  // WooCommerce posts an approved key only to an HTTPS address.
  const canApprove = location.protocol === "https:";
  const [hasKey, setHasKey] = useState(!canApprove);
  const action = useAction(LinkShop, { inline: true });
  const { values, field, names } = useFields(
    { shopUrl: shopUrl ?? "", consumerKey: "", consumerSecret: "" },
    action,
  );

  async function link() {
    const { shopUrl, ...key } = values;
    const input = { merchantId, connectionId, shopUrl, key: hasKey ? key : null };
    const data = await action.run({ input, returnPath: returnPath() });
    if (data?.linkShop.approvalUrl) location.assign(data.linkShop.approvalUrl);
    else if (data) onLinked();
  }

  return (
    <Form
      action={action}
      fields={names}
      onSubmit={link}
      footer={
        <Button type="submit" variant="primary" busy={action.busy}>
          {hasKey ? t("Use this key") : t("Approve in the shop")}
        </Button>
      }
    >
      <TextField
        label={t("Shop’s address")}
        required
        inputMode="url"
        placeholder={EXAMPLE_ADDRESS}
        {...field("shopUrl")}
      />
      {canApprove && <Checkbox label={t("Paste a key instead")} checked={hasKey} onChange={setHasKey} />}
      {hasKey && (
        <>
          <FieldRow>
            <TextField label={t("Consumer key")} required autoComplete="off" {...field("consumerKey")} />
            <TextField
              label={t("Consumer secret")}
              required
              autoComplete="off"
              {...field("consumerSecret")}
            />
          </FieldRow>
          <p className="muted">
            {t("Make one under WooCommerce → Settings → Advanced → REST API, with Read/Write permission.")}
          </p>
        </>
      )}
    </Form>
  );
}
