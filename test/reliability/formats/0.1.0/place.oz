%% Fails in an inserted file: the message needs the positions and names that the file stores.
declare
\insert waits.oz
{Show {Sum 1 _}}

% input of: place.ozb
