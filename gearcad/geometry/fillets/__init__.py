"""Root fillets. Each strategy takes a `FilletSite` and returns a `Fillet`."""
