"""Everything known of one design, and how it compares with other fillets and standard teeth."""
