import { Alert, Button, Group } from "@mantine/core";
import { api, call, can, notify, useAction, useGet, type Schema } from "@/api";
import { catalogue } from "@/i18n";
import { To } from "@/kit";

const t = catalogue({
  ours: {
    en: "This item is one of the laboratory's standards:",
    pt: "Este item é um dos padrões do laboratório:",
  },
  adopt: { en: "Use as its certificate", pt: "Usar como certificado do padrão" },
  entered: { en: "This is its certificate.", pt: "Este é o seu certificado." },
  adopted: {
    en: "Entered as the standard's certificate.",
    pt: "Registrado como certificado do padrão.",
    ptPT: "Registado como certificado do padrão.",
  },
});

/** For a certificate of one of our own standards, the click that makes it that standard's. */
export function OwnStandards({ certificate }: { certificate: Schema<"CertificateOut"> }) {
  const { id, status } = certificate;
  const enabled = can("read") && status === "valid";
  const standards = useGet("/certificates/{id}/standards", { path: { id } }, { enabled }).data;
  const adopt = useAction(
    async (standard: string) => {
      const request = { params: { path: { id: standard } }, body: { certificate_id: id } };
      const entry = await call(api.POST("/standards/{id}/own-certificates", request));
      for (const warning of entry.cmc_warnings) notify(warning, "yellow");
    },
    { success: t("adopted") },
  );
  if (!enabled) return null;
  return standards?.items.map((standard) => (
    <Alert key={standard.id} color={standard.obstacle ? "yellow" : "blue"} role="note">
      <Group justify="space-between" gap="xs">
        <span>
          {t("ours")}{" "}
          <To to={`/standards/${standard.id}`}>
            {standard.identification} · {standard.name}
          </To>
          . {standard.entry_id ? t("entered") : standard.obstacle?.message}
        </span>
        {!standard.entry_id && !standard.obstacle && can("register") && (
          <Button size="xs" loading={adopt.isPending} onClick={() => adopt.mutate(standard.id)}>
            {t("adopt")}
          </Button>
        )}
      </Group>
    </Alert>
  ));
}
