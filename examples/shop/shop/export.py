def write_rows(file, rows):
    with file:
        for number, customer, total in rows:
            file.write(f"{number}\t{customer}\t{total}\n")


def export_orders(rows):
    file = open("orders.tsv", "w", encoding="utf-8")
    write_rows(file, rows)
    # Fault: write_rows has closed the file.
    file.write(f"{len(rows)} orders\n")
