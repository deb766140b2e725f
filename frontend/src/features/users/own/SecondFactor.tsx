import { Badge, Button, Group, Text } from "@mantine/core";
import { useEffect, useState } from "react";
import { api, call, loadMe, me, notify, type Schema } from "@/api";
import { openDialog, Section } from "@/kit";
import { askForOffer, Enrolment, RecoveryCodes } from "./enrolment";
import { t } from "./messages";
import { Proof } from "./Proof";

const FEW_CODES = 3;

type Closing = { close: () => void };

/** However the dialog is closed, the account may have changed. */
const useReloadOnClose = () => useEffect(() => () => void loadMe(), []);

function SetUp({ close }: Closing) {
  useReloadOnClose();
  const [offer, setOffer] = useState<Schema<"Enrolment">>();
  if (!offer) return <Proof submit={askForOffer} onDone={setOffer} onCancel={close} />;
  const startAgain = () => {
    notify(t("offerEnded"), "yellow");
    setOffer(undefined);
  };
  return <Enrolment offer={offer} onDone={close} onCancel={close} onExpired={startAgain} />;
}

function Renew({ close }: Closing) {
  useReloadOnClose();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onDone={close} />;
  return (
    <Proof
      note={t("renewHelp")}
      submit={(body) => call(api.POST("/auth/second-factor/recovery-codes", { body }))}
      onDone={(answer) => setCodes(answer.codes)}
      onCancel={close}
    />
  );
}

function TurnOff({ close }: Closing) {
  useReloadOnClose();
  return (
    <Proof
      submitLabel={t("turnOff")}
      danger
      submit={(body) => call(api.POST("/auth/second-factor/remove", { body }))}
      onDone={close}
      onCancel={close}
    />
  );
}

export function SecondFactor() {
  const { user, second_factor_required: required, recovery_codes_left: count } = me();
  const on = user.has_second_factor;
  const button = (label: string, title: string, Content: typeof SetUp) => (
    <Button
      size="xs"
      variant="default"
      onClick={() => openDialog(title, (close) => <Content close={close} />, "md")}
    >
      {label}
    </Button>
  );
  return (
    <Section
      title={t("secondFactor")}
      description={t("secondFactorHelp")}
      actions={
        <>
          {button(t(on ? "move" : "setUp"), t("setUpTitle"), SetUp)}
          {on && button(t("renew"), t("renew"), Renew)}
          {on && !required && button(t("turnOff"), t("turnOffTitle"), TurnOff)}
        </>
      }
    >
      <Group gap="xs">
        <Badge color={on ? "green" : "gray"}>{t(on ? "on" : "off")}</Badge>
        {on && (
          <Text size="sm" c={count <= FEW_CODES ? "red" : undefined}>
            {count ? t("left", { count }) : t("noneLeft")}
          </Text>
        )}
        {required && <Text size="sm">{t("required")}</Text>}
      </Group>
    </Section>
  );
}
