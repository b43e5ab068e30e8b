import { useState } from "react";
import { useQuery } from "urql";
import { errorMessage, graphql, useAction, type ResultOf } from "@/api";
import { language, languageName, LANGUAGES, t } from "@/lib/i18n";
import { useZone } from "@/session";
import { Button, Card, FormDialog, Options, SelectField, TextField, useFields } from "@/ui";

const SmsAccount = graphql(`
  query SmsAccount($zoneId: ID!) {
    smsAccount(zoneId: $zoneId) {
      accountSid
      sender
      language
    }
  }
`);
const SetSmsAccount = graphql(`
  mutation SetSmsAccount($zoneId: ID!, $input: SmsAccountInput) {
    setSmsAccount(zoneId: $zoneId, input: $input) {
      sender
    }
  }
`);

export function SmsSection() {
  const [{ data, error }, refetch] = useQuery({ query: SmsAccount, variables: { zoneId: useZone().id } });
  const [editing, setEditing] = useState(false);
  const account = data?.smsAccount ?? null;
  function close() {
    setEditing(false);
    refetch();
  }
  return (
    <Card
      title={t("Texts to customers")}
      description={
        error
          ? errorMessage(error)
          : account
            ? t("Tracking links are sent through Twilio, from {sender}.", { sender: account.sender })
            : t("With a Twilio account, each customer is sent their tracking link. Twilio charges for it.")
      }
      actions={<Button onClick={() => setEditing(true)}>{t("Twilio account")}</Button>}
    >
      {editing && <SmsDialog account={account} onClose={close} />}
    </Card>
  );
}

function SmsDialog({
  account,
  onClose,
}: {
  account: ResultOf<typeof SmsAccount>["smsAccount"];
  onClose: () => void;
}) {
  const zoneId = useZone().id;
  const action = useAction(SetSmsAccount, { inline: true, done: t("Saved") });
  const { values, field, names } = useFields(
    { accountSid: "", authToken: "", sender: "", language, ...account },
    action,
  );
  const save = async (input: typeof values | null) => (await action.run({ zoneId, input })) && onClose();
  return (
    <FormDialog
      title={t("Twilio account")}
      submitLabel={t("Save")}
      action={action}
      fields={names}
      otherAction={
        account && (
          <Button variant="danger" onClick={() => void save(null)}>
            {t("Turn off")}
          </Button>
        )
      }
      onSubmit={() => save(values)}
      onClose={onClose}
    >
      <TextField label={t("Account SID")} required autoComplete="off" {...field("accountSid")} />
      <TextField
        label={t("Auth token")}
        required
        type="password"
        autoComplete="off"
        {...field("authToken")}
      />
      <TextField
        label={t("Send from")}
        required
        hint={t("A phone number, a sender id or a messaging service’s SID.")}
        {...field("sender")}
      />
      <SelectField label={t("Language")} {...field("language")}>
        <Options labels={Object.fromEntries(LANGUAGES.map((name) => [name, languageName(name)]))} />
      </SelectField>
    </FormDialog>
  );
}
