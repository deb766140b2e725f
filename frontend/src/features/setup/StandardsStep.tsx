import { Tabs } from "@mantine/core";
import { Check } from "lucide-react";
import { useRef, useState } from "react";
import { api, asSeen, call, notify } from "@/api";
import { formatDate, today } from "@/i18n";
import { DecimalField, Fields, Form, TextField, To, useApiForm, type ApiForm } from "@/kit";
import { standardRoleName, named, standardName, type Standard } from "@/vocabulary";
import {
  CertificateFields,
  certificateValues,
  checkPoints,
  gridPath,
  saveCertificate,
  type CertificateValues,
} from "../standards/CertificateFields";
import { kindFor, traitsOf, type Entry } from "../standards/kinds";
import { Done } from "./Done";
import { t } from "./messages";
import { ROLES, type StepProps, type UsualRole } from "./progress";

interface Props {
  role: UsualRole;
  standard?: Standard;
  issuer?: string;
  onDone: (entry: Entry) => void;
}

/** A standard and its certificate, in one form. */
function StandardWithCertificate({ role, standard, issuer, onDone }: Props) {
  const kind = kindFor(role);
  // If only the certificate is refused, the next try must not make a second standard.
  const stored = useRef(standard);
  const form = useApiForm({
    initial: {
      ...certificateValues({ issuer }),
      identification: standard?.identification ?? "",
      name: standard?.name ?? standardRoleName(role),
      resolution: standard?.resolution ?? null,
      drift: standard?.drift ?? null,
    },
    validate: (values) => checkPoints(kind, values),
    fieldOf: (path): string => gridPath(path, form.getValues()),
    submit: async ({ identification, name, resolution, drift, ...certificate }) => {
      const body = { identification, name, resolution, drift };
      stored.current = await (stored.current
        ? call(api.PATCH("/standards/{id}", { ...asSeen(stored.current), body }))
        : call(api.POST("/standards", { body: { ...body, kind } })));
      return saveCertificate(stored.current, certificate);
    },
    onDone,
  });
  return (
    <Form form={form} submitLabel={t("next")}>
      <Fields columns={4}>
        <TextField {...named("identification")} required autoFocus />
        <TextField {...named("name")} required />
        <DecimalField {...named("resolution")} unit={traitsOf(kind).unit} required />
        <DecimalField {...named("drift")} unit={traitsOf(kind).unit} />
      </Fields>
      <CertificateFields
        form={form as unknown as ApiForm<CertificateValues>}
        kind={kind}
        standard={standard}
      />
    </Form>
  );
}

export function StandardsStep({ progress: { standards }, onDone }: StepProps) {
  const open = ROLES.filter((one) => !standards[one]?.certificate);
  const [role, setRole] = useState<UsualRole>(open[0] ?? "balance");
  const [issuer, setIssuer] = useState<string>();
  const standard = standards[role];
  const moveOn = () => {
    const next = open.find((one) => one !== role);
    if (next) setRole(next);
    else onDone();
  };
  const saved = (entry: Entry) => {
    setIssuer(entry.issuer);
    if (entry.valid_until < today()) notify(t("lapsed"), "yellow");
    else moveOn();
  };
  return (
    <Tabs value={role} onChange={(chosen) => setRole(chosen as UsualRole)}>
      <Tabs.List>
        {ROLES.map((one) => (
          <Tabs.Tab
            key={one}
            value={one}
            px="sm"
            disabled={one === "air_thermometer" && role !== one && !standards.liquid_thermometer}
            leftSection={
              !open.includes(one) && <Check size={14} role="img" aria-label={t("done")} />
            }
          >
            {standardRoleName(one)}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={role} pt="sm">
        {standard?.certificate ? (
          <Done onDone={moveOn}>
            <To to={`/standards/${standard.id}`}>{standardName(standard)}</To>.{" "}
            {t("certified", {
              number: standard.certificate.number,
              date: formatDate(standard.certificate.valid_until),
            })}
          </Done>
        ) : (
          <StandardWithCertificate
            key={role}
            role={role}
            standard={standard}
            issuer={issuer}
            onDone={saved}
          />
        )}
      </Tabs.Panel>
    </Tabs>
  );
}
