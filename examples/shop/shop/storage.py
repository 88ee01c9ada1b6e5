import sqlite3


class Orders:
    def __init__(self, path):
        self.db = sqlite3.connect(path, check_same_thread=False)
        self.db.execute("create table if not exists orders (id integer, customer text, total real)")

    def of_customer(self, name):
        # Safe: the name travels as a parameter.
        return self.db.execute("select * from orders where customer = ?", (name,)).fetchall()

    def sorted_by(self, column):
        # Fault: one caller takes the column from the request.
        return self.db.execute(f"select * from orders order by {column}").fetchall()
