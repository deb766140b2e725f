import { Tabs } from "@mantine/core";
import { Check } from "lucide-react";
import { useState } from "react";
import { notify } from "@/api";
import { formatDate, today } from "@/i18n";
import { To, useLeave } from "@/kit";
import { standardRoleName, standardName } from "@/vocabulary";
import { kindFor, type Entry, type StandardKind } from "../standards/kinds";
import { Done } from "./Done";
import { t } from "./messages";
import { AIR_ROLES, ROLES, type StepProps, type UsualRole } from "./progress";
import { StandardWithCertificate } from "./StandardWithCertificate";

export function StandardsStep({ progress: { standards }, onDone }: StepProps) {
  const open = ROLES.filter((one) => !standards[one]?.certificate);
  const [role, setRole] = useState<UsualRole>(open[0] ?? "balance");
  const leave = useLeave();
  const standard = standards[role];
  /** `certified` are the kinds whose certificate was saved a moment ago. */
  const moveOn = (certified: StandardKind[] = []) => {
    const done = AIR_ROLES.includes(role)
      ? AIR_ROLES.filter((one) => certified.includes(kindFor(one)))
      : [];
    const next = open.find((one) => one !== role && !done.includes(one));
    window.scrollTo({ top: 0 });
    if (next) setRole(next);
    else onDone();
  };
  const saved = (entry: Entry, certified: StandardKind[]) => {
    if (entry.valid_until < today()) notify(t("lapsed"), "yellow");
    else moveOn(certified);
  };
  const free = AIR_ROLES.filter((one) => one !== role && !standards[one]);
  return (
    <Tabs
      value={role}
      onChange={(chosen) => chosen !== role && leave(() => setRole(chosen as UsualRole))}
      activateTabWithKeyboard={false}
    >
      <Tabs.List>
        {ROLES.map((one) => (
          <Tabs.Tab
            key={one}
            value={one}
            px="sm"
            disabled={
              one === "air_thermometer" &&
              role !== one &&
              !standards.air_thermometer &&
              !standards.liquid_thermometer
            }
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
          <Done onDone={() => moveOn()}>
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
            mayJoin={role === "air_thermometer" ? free.map(kindFor) : []}
            onDone={saved}
          />
        )}
      </Tabs.Panel>
    </Tabs>
  );
}
