from sqlalchemy.sql.expression import select as select
