-- Where "readings" is set, it holds the delimited data of a series, and "xml" only the DataSet's
-- head. PackedEntry describes the form. Rows from before stay whole, and are read as they are.
ALTER TABLE entries ADD COLUMN readings TEXT;
