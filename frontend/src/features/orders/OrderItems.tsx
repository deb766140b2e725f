import { Anchor, Button, Group, Text, TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { can, download, notifyError, useAction } from "@/api";
import { common } from "@/i18n";
import { LabelsButton } from "@/imports";
import { DataTable, Detail, Section, To, useUrlState, type useChosen } from "@/kit";
import { describeItem } from "@/vocabulary";
import { openBench } from "../sessions/ordered";
import { t as ordered } from "../sessions/orderedMessages";
import { sessionPath } from "../sessions/summary";
import { openItem } from "./ItemDialog";
import { ItemOutcome, StateBadge } from "./ItemOutcome";
import type { Order, OrderItem } from "./OrderList";
import { t } from "./orderMessages";
import { t as receiving } from "./receivingMessages";

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function CertificateLink({ certificate }: Pick<OrderItem, "certificate">) {
  if (!certificate) return null;
  const { id, number } = certificate;
  if (can("read")) return <To to={`/certificates/${id}`}>{number}</To>;
  return (
    <Anchor
      component="button"
      onClick={() => download(`/certificates/${id}/pdf`).catch(notifyError)}
    >
      {number}
    </Anchor>
  );
}

interface Props {
  order: Order;
  chosen: ReturnType<typeof useChosen<OrderItem>>;
}

export function OrderItems({ order, chosen }: Props) {
  const navigate = useNavigate();
  const [sought, setSought] = useState(useUrlState("find")[0]);
  const words = plain(sought).split(/\s+/);
  const rows = order.items.filter(({ name, instrument, state, tag }) => {
    const text = plain(`${name} ${instrument ? describeItem(instrument) : ""} ${t(state)}`);
    return sought.replaceAll(" ", "") === tag || words.every((word) => text.includes(word));
  });
  const start = useAction((item: OrderItem) => openBench(item, (to) => void navigate(to)));
  const open = order.status === "open";
  const staff = can("register");
  const item_id = chosen.rows.map(({ id }) => id);

  const actions = (item: OrderItem) => {
    const { state, session_id, name } = item;
    const button = (action: string) =>
      ({ size: "compact-sm", "aria-label": t("of", { action, name }), children: action }) as const;
    const resumes = state === "in-progress" && can("calibrate");
    return (
      <Group gap={4} wrap="nowrap" justify="end">
        {open && state === "received" && can("calibrate") && (
          <Button
            {...button(t("start"))}
            variant="light"
            loading={start.isPending && start.variables.id === item.id}
            onClick={() => start.mutate(item)}
          />
        )}
        {state.startsWith("in-") && session_id && can("read") && (
          <Button
            {...button(t(resumes ? "resume" : "view"))}
            variant="light"
            component={Link}
            to={sessionPath({ id: session_id })}
          />
        )}
        {(can("read") || item.photos.length > 0) && (
          <Button
            {...button(t("details"))}
            variant="subtle"
            onClick={() => openItem(item, staff && open && state !== "delivered")}
          />
        )}
      </Group>
    );
  };
  return (
    <Section flush title={receiving("counted", { count: order.items.length })}>
      <Group gap="xs" px="sm">
        <TextInput
          type="search"
          aria-label={t("find")}
          placeholder={t("find")}
          leftSection={<Search size={15} />}
          flex="1 1 12rem"
          maw={320}
          value={sought}
          onChange={({ target }) => setSought(target.value)}
        />
        {item_id.length > 0 && (
          <>
            <Text size="sm" ml="auto">
              {t("chosen", { count: item_id.length })}
            </Text>
            <Button variant="subtle" size="compact-sm" onClick={() => chosen.set([])}>
              {common("clear")}
            </Button>
            <LabelsButton
              path={`/exports/work-orders/${order.id}/tags`}
              query={{ item_id }}
              title={t("tags")}
            />
            <LabelsButton
              path={`/exports/work-orders/${order.id}/labels`}
              query={{ item_id }}
              title={t("labels")}
            />
          </>
        )}
      </Group>
      <DataTable
        rows={rows}
        empty={t("noMatch")}
        columns={[
          staff && chosen.column,
          { header: "#", width: 36, wide: true, cell: (item) => item.position },
          {
            header: common("instrument"),
            cell: ({ instrument, name }) => (
              <>
                {instrument ? (
                  <To to={`${can("read") ? "" : "/my"}/instruments/${instrument.id}`}>{name}</To>
                ) : (
                  name
                )}
                <Detail>{instrument && describeItem(instrument)}</Detail>
              </>
            ),
          },
          {
            header: ordered("condition"),
            wide: true,
            cell: ({ condition, photos }) => (
              <>
                {condition}
                <Detail>{photos.length > 0 && t("photoCount", { count: photos.length })}</Detail>
              </>
            ),
          },
          {
            header: common("status"),
            nowrap: true,
            cell: ({ state, certificate }) => (
              <>
                <StateBadge state={state} />
                <div>
                  <CertificateLink certificate={certificate} />
                </div>
              </>
            ),
          },
          { header: t("outcome"), cell: (item) => <ItemOutcome item={item} /> },
          { cell: actions },
        ]}
      />
    </Section>
  );
}
