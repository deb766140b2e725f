import { Anchor, Button, Code, Group, Image, SimpleGrid, Stack, Text } from "@mantine/core";
import { Download } from "lucide-react";
import { useState } from "react";
import { api, call, me, saveFile, type Schema } from "@/api";
import { common } from "@/i18n";
import { Form, TextField, useApiForm } from "@/kit";
import { t } from "./messages";

export const askForOffer = (body: Schema<"PasswordProof">) =>
  call(api.POST("/auth/second-factor/offer", { body }));

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }) {
  const save = () => {
    const { laboratory_name, user } = me();
    const lines = [`Menisco, ${laboratory_name}: ${user.username}`, "", ...codes, ""];
    saveFile(new File([lines.join("\r\n")], `menisco-${user.username}.txt`));
  };
  return (
    <Stack gap="sm">
      <Text size="sm">{t("keepCodes")}</Text>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing={6}>
        {codes.map((code) => (
          <Code key={code} fz="sm" ta="center" py={4}>
            {code}
          </Code>
        ))}
      </SimpleGrid>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" leftSection={<Download size={15} />} onClick={save}>
          {common("download")}
        </Button>
        <Button onClick={onDone}>{t("kept")}</Button>
      </Group>
    </Stack>
  );
}

interface Props {
  offer: Schema<"Enrolment">;
  onDone: () => void;
  onCancel: () => void;
  cancelLabel?: string;
  onExpired: () => void;
}

/** The QR code, the first code from the app, and then the recovery codes. */
export function Enrolment({ offer, onDone, onExpired, ...buttons }: Props) {
  const [codes, setCodes] = useState<string[]>();
  const form = useApiForm({
    initial: { code: "" },
    submit: (body) =>
      call(api.POST("/auth/second-factor/confirm", { body })).catch((error) => {
        if (error.code === "second-factor-offer-ended") onExpired();
        throw error;
      }),
    onDone: (answer) => setCodes(answer.codes),
    guard: false,
  });
  if (codes) return <RecoveryCodes codes={codes} onDone={onDone} />;
  return (
    <Form form={form} submitLabel={t("setUp")} {...buttons}>
      <Text size="sm">{t("scan")}</Text>
      <Image src={offer.qr_code} alt={t("qrCode")} w={212} h={212} mx="auto" />
      {/* A phone cannot scan its own screen. */}
      <Anchor href={offer.uri} hiddenFrom="sm" size="sm" ta="center">
        {t("openApp")}
      </Anchor>
      <Text size="xs" c="dimmed" ta="center" mb={-6}>
        {t("orType")}
      </Text>
      <Code ta="center">{offer.secret.replace(/(.{4})(?=.)/g, "$1 ")}</Code>
      <TextField
        name="code"
        label={t("code")}
        inputMode="numeric"
        autoComplete="one-time-code"
        required
        autoFocus
      />
    </Form>
  );
}
