import { Alert } from "@mantine/core";
import { can, useGet } from "@/api";
import { common, LANGUAGES } from "@/i18n";
import {
  Facts,
  Loaded,
  Page,
  Section,
  UrlTabs,
  useRouteId,
  AddButton,
  ArchivedBadge,
  EditButton,
  RecordMenu,
} from "@/kit";
import { countryName, label } from "@/vocabulary";
import { historyTab } from "../audit/History";
import { CertificateList } from "../certificates/CertificateList";
import { InstrumentList, NewInstruments } from "../instruments/InstrumentList";
import { MailSent } from "../mail/MailSent";
import { t as orders } from "../orders/messages";
import { OrdersOf, ReceiveButton } from "../orders/OrderList";
import { t as users } from "../users/messages";
import { openUser } from "../users/UserForm";
import { UserList } from "../users/UserList";
import { openCustomer, type Customer } from "./CustomerForm";
import { t } from "./messages";

function Details({ customer }: { customer: Customer }) {
  const { id, archived, tax_id_kind: kind } = customer;
  return (
    <Page
      title={customer.name}
      back={{ to: "/customers", label: t("title") }}
      badge={<ArchivedBadge record={customer} />}
      actions={
        can("register") && (
          <>
            {!archived && <ReceiveButton query={`?customer=${id}`} variant="default" />}
            <EditButton onClick={() => openCustomer(customer)} />
            <RecordMenu
              path="/customers/{id}"
              record={customer}
              deletes={customer.name}
              archiveWarning={users("customerArchiving")}
            />
          </>
        )
      }
    >
      {!customer.address && !archived && <Alert color="yellow">{t("noAddress")}</Alert>}
      <Section>
        <Facts
          items={[
            [label("address"), customer.address],
            [label("country"), countryName(customer.country)],
            [kind && kind !== "foreign" ? kind.toUpperCase() : label("tax_id"), customer.tax_id],
            [
              t("certificateLanguage"),
              customer.language ? LANGUAGES[customer.language] : t("asLaboratory"),
            ],
            [label("contact"), customer.contact],
            [label("email"), customer.email],
            [label("phone"), customer.phone],
            [label("agreed_interval_months"), customer.agreed_interval_months],
            !customer.due_digest && [t("dueDigest"), common("no")],
          ]}
        />
        {customer.notes && <Facts columns={1} items={[[label("notes"), customer.notes]]} />}
      </Section>
      <UrlTabs
        tabs={[
          {
            value: "instruments",
            label: t("instruments"),
            content: (
              <InstrumentList
                customerId={id}
                actions={!archived && <NewInstruments customerId={id} />}
              />
            ),
          },
          {
            value: "orders",
            label: orders("title"),
            content: <OrdersOf query={{ customer_id: id }} />,
          },
          {
            value: "certificates",
            label: t("certificates"),
            content: <CertificateList of={{ customer_id: id }} />,
          },
          { value: "mail", label: label("email"), content: <MailSent of={{ customer_id: id }} /> },
          can("oversee") && {
            value: "portal",
            label: t("portal"),
            content: (
              <UserList
                customerId={id}
                actions={
                  can("administer") &&
                  !archived && (
                    <AddButton ml="auto" onClick={() => openUser({ customerId: id })}>
                      {users("add")}
                    </AddButton>
                  )
                }
              />
            ),
          },
          historyTab(id),
        ]}
      />
    </Page>
  );
}

export default function CustomerPage() {
  const customer = useGet("/customers/{id}", { path: { id: useRouteId() } });
  return <Loaded query={customer}>{(data) => <Details customer={data} />}</Loaded>;
}
