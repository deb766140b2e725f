import { Badge, Button, CopyButton, Group, Stack, Text, TextInput } from "@mantine/core";
import { Check, Copy } from "lucide-react";
import { catalogue, common } from "@/i18n";

const t = catalogue({
  once: {
    en: "Copy it now: it is not shown again.",
    pt: "Copie agora: ele não será mostrado de novo.",
    ptPT: "Copie agora: não voltará a aparecer.",
  },
  copy: { en: "Copy", pt: "Copiar" },
  copied: { en: "Copied", pt: "Copiado" },
  active: { en: "Active", pt: "Ativo" },
  expired: { en: "Expired", pt: "Expirado" },
  revoked: { en: "Revoked", pt: "Revogado" },
  revoke: { en: "Revoke", pt: "Revogar" },
});

/** A token or a link that the server gives only once. */
export function ShownOnce(props: { label: string; secret: string; close: () => void }) {
  return (
    <Stack gap="sm">
      <TextInput
        label={props.label}
        value={props.secret}
        readOnly
        autoFocus
        onFocus={({ target }) => target.select()}
      />
      <Text size="sm">{t("once")}</Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={props.close}>
          {common("close")}
        </Button>
        {/* Browsers offer the clipboard only over HTTPS or on this machine. */}
        {navigator.clipboard && (
          <CopyButton value={props.secret}>
            {({ copied, copy }) => (
              <Button
                onClick={copy}
                leftSection={copied ? <Check size={15} /> : <Copy size={15} />}
              >
                {t(copied ? "copied" : "copy")}
              </Button>
            )}
          </CopyButton>
        )}
      </Group>
    </Stack>
  );
}

interface Revocable {
  expires_at: string | null;
  revoked_at: string | null;
}

function stateOf({ expires_at, revoked_at }: Revocable) {
  if (revoked_at) return "revoked";
  return expires_at && Date.parse(expires_at) < Date.now() ? "expired" : "active";
}

/** The last two columns of a list of tokens or links. `revoke` is false for those who may not. */
export const revocableColumns = <Row extends Revocable>(revoke: ((row: Row) => void) | false) => [
  {
    header: common("status"),
    cell: (row: Row) => (
      <Badge color={stateOf(row) === "active" ? "green" : "gray"}>{t(stateOf(row))}</Badge>
    ),
  },
  revoke && {
    cell: (row: Row) =>
      stateOf(row) === "active" && (
        <Button variant="subtle" color="red" size="compact-xs" onClick={() => revoke(row)}>
          {t("revoke")}
        </Button>
      ),
  },
];
