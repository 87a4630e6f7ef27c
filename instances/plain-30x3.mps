* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME quantile_regression
ROWS
 N  objective
 E  c_e_residual(0.5,0)_
 E  c_e_residual(0.5,1)_
 E  c_e_residual(0.5,2)_
 E  c_e_residual(0.5,3)_
 E  c_e_residual(0.5,4)_
 E  c_e_residual(0.5,5)_
 E  c_e_residual(0.5,6)_
 E  c_e_residual(0.5,7)_
 E  c_e_residual(0.5,8)_
 E  c_e_residual(0.5,9)_
 E  c_e_residual(0.5,10)_
 E  c_e_residual(0.5,11)_
 E  c_e_residual(0.5,12)_
 E  c_e_residual(0.5,13)_
 E  c_e_residual(0.5,14)_
 E  c_e_residual(0.5,15)_
 E  c_e_residual(0.5,16)_
 E  c_e_residual(0.5,17)_
 E  c_e_residual(0.5,18)_
 E  c_e_residual(0.5,19)_
 E  c_e_residual(0.5,20)_
 E  c_e_residual(0.5,21)_
 E  c_e_residual(0.5,22)_
 E  c_e_residual(0.5,23)_
 E  c_e_residual(0.5,24)_
 E  c_e_residual(0.5,25)_
 E  c_e_residual(0.5,26)_
 E  c_e_residual(0.5,27)_
 E  c_e_residual(0.5,28)_
 E  c_e_residual(0.5,29)_
COLUMNS
     intercept(0.5) c_e_residual(0.5,0)_ 1
     intercept(0.5) c_e_residual(0.5,1)_ 1
     intercept(0.5) c_e_residual(0.5,2)_ 1
     intercept(0.5) c_e_residual(0.5,3)_ 1
     intercept(0.5) c_e_residual(0.5,4)_ 1
     intercept(0.5) c_e_residual(0.5,5)_ 1
     intercept(0.5) c_e_residual(0.5,6)_ 1
     intercept(0.5) c_e_residual(0.5,7)_ 1
     intercept(0.5) c_e_residual(0.5,8)_ 1
     intercept(0.5) c_e_residual(0.5,9)_ 1
     intercept(0.5) c_e_residual(0.5,10)_ 1
     intercept(0.5) c_e_residual(0.5,11)_ 1
     intercept(0.5) c_e_residual(0.5,12)_ 1
     intercept(0.5) c_e_residual(0.5,13)_ 1
     intercept(0.5) c_e_residual(0.5,14)_ 1
     intercept(0.5) c_e_residual(0.5,15)_ 1
     intercept(0.5) c_e_residual(0.5,16)_ 1
     intercept(0.5) c_e_residual(0.5,17)_ 1
     intercept(0.5) c_e_residual(0.5,18)_ 1
     intercept(0.5) c_e_residual(0.5,19)_ 1
     intercept(0.5) c_e_residual(0.5,20)_ 1
     intercept(0.5) c_e_residual(0.5,21)_ 1
     intercept(0.5) c_e_residual(0.5,22)_ 1
     intercept(0.5) c_e_residual(0.5,23)_ 1
     intercept(0.5) c_e_residual(0.5,24)_ 1
     intercept(0.5) c_e_residual(0.5,25)_ 1
     intercept(0.5) c_e_residual(0.5,26)_ 1
     intercept(0.5) c_e_residual(0.5,27)_ 1
     intercept(0.5) c_e_residual(0.5,28)_ 1
     intercept(0.5) c_e_residual(0.5,29)_ 1
     beta(0.5,0) c_e_residual(0.5,0)_ 0.020799999999999999
     beta(0.5,0) c_e_residual(0.5,1)_ 1.0021
     beta(0.5,0) c_e_residual(0.5,2)_ 0.68710000000000004
     beta(0.5,0) c_e_residual(0.5,3)_ -0.63759999999999994
     beta(0.5,0) c_e_residual(0.5,4)_ -0.1651
     beta(0.5,0) c_e_residual(0.5,5)_ -0.63080000000000003
     beta(0.5,0) c_e_residual(0.5,6)_ 0.42380000000000001
     beta(0.5,0) c_e_residual(0.5,7)_ -0.98570000000000002
     beta(0.5,0) c_e_residual(0.5,8)_ 0.74890000000000001
     beta(0.5,0) c_e_residual(0.5,9)_ -0.31219999999999998
     beta(0.5,0) c_e_residual(0.5,10)_ 0.029000000000000001
     beta(0.5,0) c_e_residual(0.5,11)_ 0.26190000000000002
     beta(0.5,0) c_e_residual(0.5,12)_ -0.38190000000000002
     beta(0.5,0) c_e_residual(0.5,13)_ -1.7245999999999999
     beta(0.5,0) c_e_residual(0.5,14)_ 0.154
     beta(0.5,0) c_e_residual(0.5,15)_ 0.72640000000000005
     beta(0.5,0) c_e_residual(0.5,16)_ -0.82850000000000001
     beta(0.5,0) c_e_residual(0.5,17)_ -0.31459999999999999
     beta(0.5,0) c_e_residual(0.5,18)_ -0.94979999999999998
     beta(0.5,0) c_e_residual(0.5,19)_ 1.7965
     beta(0.5,0) c_e_residual(0.5,20)_ -0.92889999999999995
     beta(0.5,0) c_e_residual(0.5,21)_ 1.0657000000000001
     beta(0.5,0) c_e_residual(0.5,22)_ -1.0727
     beta(0.5,0) c_e_residual(0.5,23)_ 1.1169
     beta(0.5,0) c_e_residual(0.5,24)_ 0.58499999999999996
     beta(0.5,0) c_e_residual(0.5,25)_ -1.8240000000000001
     beta(0.5,0) c_e_residual(0.5,26)_ -1.1232
     beta(0.5,0) c_e_residual(0.5,27)_ -0.021499999999999998
     beta(0.5,0) c_e_residual(0.5,28)_ 0.16
     beta(0.5,0) c_e_residual(0.5,29)_ 0.92649999999999999
     beta(0.5,1) c_e_residual(0.5,0)_ 0.93940000000000001
     beta(0.5,1) c_e_residual(0.5,1)_ -0.36230000000000001
     beta(0.5,1) c_e_residual(0.5,2)_ 0.088700000000000001
     beta(0.5,1) c_e_residual(0.5,3)_ 0.079699999999999993
     beta(0.5,1) c_e_residual(0.5,4)_ 0.96279999999999999
     beta(0.5,1) c_e_residual(0.5,5)_ -0.59450000000000003
     beta(0.5,1) c_e_residual(0.5,6)_ -0.1162
     beta(0.5,1) c_e_residual(0.5,7)_ -0.87549999999999994
     beta(0.5,1) c_e_residual(0.5,8)_ 0.8518
     beta(0.5,1) c_e_residual(0.5,9)_ 0.015100000000000001
     beta(0.5,1) c_e_residual(0.5,10)_ 1.7334000000000001
     beta(0.5,1) c_e_residual(0.5,11)_ 1.0777000000000001
     beta(0.5,1) c_e_residual(0.5,12)_ -0.98509999999999998
     beta(0.5,1) c_e_residual(0.5,13)_ -0.3019
     beta(0.5,1) c_e_residual(0.5,14)_ 0.5292
     beta(0.5,1) c_e_residual(0.5,15)_ 1.5255000000000001
     beta(0.5,1) c_e_residual(0.5,16)_ -0.64810000000000001
     beta(0.5,1) c_e_residual(0.5,17)_ 0.37009999999999998
     beta(0.5,1) c_e_residual(0.5,18)_ -1.1942999999999999
     beta(0.5,1) c_e_residual(0.5,19)_ 1.4784999999999999
     beta(0.5,1) c_e_residual(0.5,20)_ -1.0308999999999999
     beta(0.5,1) c_e_residual(0.5,21)_ 0.56840000000000002
     beta(0.5,1) c_e_residual(0.5,22)_ -1.1633
     beta(0.5,1) c_e_residual(0.5,23)_ 0.049399999999999999
     beta(0.5,1) c_e_residual(0.5,24)_ 0.63280000000000003
     beta(0.5,1) c_e_residual(0.5,25)_ -1.8170999999999999
     beta(0.5,1) c_e_residual(0.5,26)_ 0.68359999999999999
     beta(0.5,1) c_e_residual(0.5,27)_ 0.59330000000000005
     beta(0.5,1) c_e_residual(0.5,28)_ -0.50629999999999997
     beta(0.5,1) c_e_residual(0.5,29)_ 1.4339999999999999
     beta(0.5,2) c_e_residual(0.5,0)_ 0.251
     beta(0.5,2) c_e_residual(0.5,1)_ -0.55789999999999995
     beta(0.5,2) c_e_residual(0.5,2)_ -0.35370000000000001
     beta(0.5,2) c_e_residual(0.5,3)_ 1.1934
     beta(0.5,2) c_e_residual(0.5,4)_ -0.65029999999999999
     beta(0.5,2) c_e_residual(0.5,5)_ -0.48509999999999998
     beta(0.5,2) c_e_residual(0.5,6)_ 0.077899999999999997
     beta(0.5,2) c_e_residual(0.5,7)_ 1.8078000000000001
     beta(0.5,2) c_e_residual(0.5,8)_ 0.62580000000000002
     beta(0.5,2) c_e_residual(0.5,9)_ -0.64639999999999997
     beta(0.5,2) c_e_residual(0.5,10)_ 1.0555000000000001
     beta(0.5,2) c_e_residual(0.5,11)_ 0.37819999999999998
     beta(0.5,2) c_e_residual(0.5,12)_ 0.29649999999999999
     beta(0.5,2) c_e_residual(0.5,13)_ 1.0136000000000001
     beta(0.5,2) c_e_residual(0.5,14)_ -0.3448
     beta(0.5,2) c_e_residual(0.5,15)_ 1.7054
     beta(0.5,2) c_e_residual(0.5,16)_ -0.12820000000000001
     beta(0.5,2) c_e_residual(0.5,17)_ -1.1848000000000001
     beta(0.5,2) c_e_residual(0.5,18)_ 0.93000000000000005
     beta(0.5,2) c_e_residual(0.5,19)_ -1.5283
     beta(0.5,2) c_e_residual(0.5,20)_ -0.11600000000000001
     beta(0.5,2) c_e_residual(0.5,21)_ 0.78669999999999995
     beta(0.5,2) c_e_residual(0.5,22)_ -0.55210000000000004
     beta(0.5,2) c_e_residual(0.5,23)_ 1.0456000000000001
     beta(0.5,2) c_e_residual(0.5,24)_ 0.47660000000000002
     beta(0.5,2) c_e_residual(0.5,25)_ -0.29360000000000003
     beta(0.5,2) c_e_residual(0.5,26)_ 0.2261
     beta(0.5,2) c_e_residual(0.5,27)_ -1.5248999999999999
     beta(0.5,2) c_e_residual(0.5,28)_ -0.92059999999999997
     beta(0.5,2) c_e_residual(0.5,29)_ -0.66559999999999997
     above(0.5,0) objective 0.5
     above(0.5,0) c_e_residual(0.5,0)_ 1
     above(0.5,1) objective 0.5
     above(0.5,1) c_e_residual(0.5,1)_ 1
     above(0.5,2) objective 0.5
     above(0.5,2) c_e_residual(0.5,2)_ 1
     above(0.5,3) objective 0.5
     above(0.5,3) c_e_residual(0.5,3)_ 1
     above(0.5,4) objective 0.5
     above(0.5,4) c_e_residual(0.5,4)_ 1
     above(0.5,5) objective 0.5
     above(0.5,5) c_e_residual(0.5,5)_ 1
     above(0.5,6) objective 0.5
     above(0.5,6) c_e_residual(0.5,6)_ 1
     above(0.5,7) objective 0.5
     above(0.5,7) c_e_residual(0.5,7)_ 1
     above(0.5,8) objective 0.5
     above(0.5,8) c_e_residual(0.5,8)_ 1
     above(0.5,9) objective 0.5
     above(0.5,9) c_e_residual(0.5,9)_ 1
     above(0.5,10) objective 0.5
     above(0.5,10) c_e_residual(0.5,10)_ 1
     above(0.5,11) objective 0.5
     above(0.5,11) c_e_residual(0.5,11)_ 1
     above(0.5,12) objective 0.5
     above(0.5,12) c_e_residual(0.5,12)_ 1
     above(0.5,13) objective 0.5
     above(0.5,13) c_e_residual(0.5,13)_ 1
     above(0.5,14) objective 0.5
     above(0.5,14) c_e_residual(0.5,14)_ 1
     above(0.5,15) objective 0.5
     above(0.5,15) c_e_residual(0.5,15)_ 1
     above(0.5,16) objective 0.5
     above(0.5,16) c_e_residual(0.5,16)_ 1
     above(0.5,17) objective 0.5
     above(0.5,17) c_e_residual(0.5,17)_ 1
     above(0.5,18) objective 0.5
     above(0.5,18) c_e_residual(0.5,18)_ 1
     above(0.5,19) objective 0.5
     above(0.5,19) c_e_residual(0.5,19)_ 1
     above(0.5,20) objective 0.5
     above(0.5,20) c_e_residual(0.5,20)_ 1
     above(0.5,21) objective 0.5
     above(0.5,21) c_e_residual(0.5,21)_ 1
     above(0.5,22) objective 0.5
     above(0.5,22) c_e_residual(0.5,22)_ 1
     above(0.5,23) objective 0.5
     above(0.5,23) c_e_residual(0.5,23)_ 1
     above(0.5,24) objective 0.5
     above(0.5,24) c_e_residual(0.5,24)_ 1
     above(0.5,25) objective 0.5
     above(0.5,25) c_e_residual(0.5,25)_ 1
     above(0.5,26) objective 0.5
     above(0.5,26) c_e_residual(0.5,26)_ 1
     above(0.5,27) objective 0.5
     above(0.5,27) c_e_residual(0.5,27)_ 1
     above(0.5,28) objective 0.5
     above(0.5,28) c_e_residual(0.5,28)_ 1
     above(0.5,29) objective 0.5
     above(0.5,29) c_e_residual(0.5,29)_ 1
     below(0.5,0) objective 0.5
     below(0.5,0) c_e_residual(0.5,0)_ -1
     below(0.5,1) objective 0.5
     below(0.5,1) c_e_residual(0.5,1)_ -1
     below(0.5,2) objective 0.5
     below(0.5,2) c_e_residual(0.5,2)_ -1
     below(0.5,3) objective 0.5
     below(0.5,3) c_e_residual(0.5,3)_ -1
     below(0.5,4) objective 0.5
     below(0.5,4) c_e_residual(0.5,4)_ -1
     below(0.5,5) objective 0.5
     below(0.5,5) c_e_residual(0.5,5)_ -1
     below(0.5,6) objective 0.5
     below(0.5,6) c_e_residual(0.5,6)_ -1
     below(0.5,7) objective 0.5
     below(0.5,7) c_e_residual(0.5,7)_ -1
     below(0.5,8) objective 0.5
     below(0.5,8) c_e_residual(0.5,8)_ -1
     below(0.5,9) objective 0.5
     below(0.5,9) c_e_residual(0.5,9)_ -1
     below(0.5,10) objective 0.5
     below(0.5,10) c_e_residual(0.5,10)_ -1
     below(0.5,11) objective 0.5
     below(0.5,11) c_e_residual(0.5,11)_ -1
     below(0.5,12) objective 0.5
     below(0.5,12) c_e_residual(0.5,12)_ -1
     below(0.5,13) objective 0.5
     below(0.5,13) c_e_residual(0.5,13)_ -1
     below(0.5,14) objective 0.5
     below(0.5,14) c_e_residual(0.5,14)_ -1
     below(0.5,15) objective 0.5
     below(0.5,15) c_e_residual(0.5,15)_ -1
     below(0.5,16) objective 0.5
     below(0.5,16) c_e_residual(0.5,16)_ -1
     below(0.5,17) objective 0.5
     below(0.5,17) c_e_residual(0.5,17)_ -1
     below(0.5,18) objective 0.5
     below(0.5,18) c_e_residual(0.5,18)_ -1
     below(0.5,19) objective 0.5
     below(0.5,19) c_e_residual(0.5,19)_ -1
     below(0.5,20) objective 0.5
     below(0.5,20) c_e_residual(0.5,20)_ -1
     below(0.5,21) objective 0.5
     below(0.5,21) c_e_residual(0.5,21)_ -1
     below(0.5,22) objective 0.5
     below(0.5,22) c_e_residual(0.5,22)_ -1
     below(0.5,23) objective 0.5
     below(0.5,23) c_e_residual(0.5,23)_ -1
     below(0.5,24) objective 0.5
     below(0.5,24) c_e_residual(0.5,24)_ -1
     below(0.5,25) objective 0.5
     below(0.5,25) c_e_residual(0.5,25)_ -1
     below(0.5,26) objective 0.5
     below(0.5,26) c_e_residual(0.5,26)_ -1
     below(0.5,27) objective 0.5
     below(0.5,27) c_e_residual(0.5,27)_ -1
     below(0.5,28) objective 0.5
     below(0.5,28) c_e_residual(0.5,28)_ -1
     below(0.5,29) objective 0.5
     below(0.5,29) c_e_residual(0.5,29)_ -1
RHS
     RHS c_e_residual(0.5,0)_ 0.12189999999999999
     RHS c_e_residual(0.5,1)_ 3.7153
     RHS c_e_residual(0.5,2)_ -1.4118999999999999
     RHS c_e_residual(0.5,3)_ 0.81259999999999999
     RHS c_e_residual(0.5,4)_ -1.5545
     RHS c_e_residual(0.5,5)_ 2.2696999999999998
     RHS c_e_residual(0.5,6)_ 0.70999999999999996
     RHS c_e_residual(0.5,7)_ 4.4179000000000004
     RHS c_e_residual(0.5,8)_ 1.6833
     RHS c_e_residual(0.5,9)_ -0.88839999999999997
     RHS c_e_residual(0.5,10)_ -2.6086999999999998
     RHS c_e_residual(0.5,11)_ -0.8014
     RHS c_e_residual(0.5,12)_ 0.81299999999999994
     RHS c_e_residual(0.5,13)_ -1.5678000000000001
     RHS c_e_residual(0.5,14)_ -0.50060000000000004
     RHS c_e_residual(0.5,15)_ 0.26219999999999999
     RHS c_e_residual(0.5,16)_ 1.1085
     RHS c_e_residual(0.5,17)_ -2.9222000000000001
     RHS c_e_residual(0.5,18)_ 3.0960000000000001
     RHS c_e_residual(0.5,19)_ 1.1697
     RHS c_e_residual(0.5,20)_ 1.3174999999999999
     RHS c_e_residual(0.5,21)_ 3.1617999999999999
     RHS c_e_residual(0.5,22)_ -1.8045
     RHS c_e_residual(0.5,23)_ 7.0934999999999997
     RHS c_e_residual(0.5,24)_ 1.887
     RHS c_e_residual(0.5,25)_ -2.0703
     RHS c_e_residual(0.5,26)_ -1.609
     RHS c_e_residual(0.5,27)_ -1.9478
     RHS c_e_residual(0.5,28)_ 0.73839999999999995
     RHS c_e_residual(0.5,29)_ 1.0908
BOUNDS
 FR BOUND intercept(0.5)
 FR BOUND beta(0.5,0)
 FR BOUND beta(0.5,1)
 FR BOUND beta(0.5,2)
 LO BOUND above(0.5,0) 0
 LO BOUND above(0.5,1) 0
 LO BOUND above(0.5,2) 0
 LO BOUND above(0.5,3) 0
 LO BOUND above(0.5,4) 0
 LO BOUND above(0.5,5) 0
 LO BOUND above(0.5,6) 0
 LO BOUND above(0.5,7) 0
 LO BOUND above(0.5,8) 0
 LO BOUND above(0.5,9) 0
 LO BOUND above(0.5,10) 0
 LO BOUND above(0.5,11) 0
 LO BOUND above(0.5,12) 0
 LO BOUND above(0.5,13) 0
 LO BOUND above(0.5,14) 0
 LO BOUND above(0.5,15) 0
 LO BOUND above(0.5,16) 0
 LO BOUND above(0.5,17) 0
 LO BOUND above(0.5,18) 0
 LO BOUND above(0.5,19) 0
 LO BOUND above(0.5,20) 0
 LO BOUND above(0.5,21) 0
 LO BOUND above(0.5,22) 0
 LO BOUND above(0.5,23) 0
 LO BOUND above(0.5,24) 0
 LO BOUND above(0.5,25) 0
 LO BOUND above(0.5,26) 0
 LO BOUND above(0.5,27) 0
 LO BOUND above(0.5,28) 0
 LO BOUND above(0.5,29) 0
 LO BOUND below(0.5,0) 0
 LO BOUND below(0.5,1) 0
 LO BOUND below(0.5,2) 0
 LO BOUND below(0.5,3) 0
 LO BOUND below(0.5,4) 0
 LO BOUND below(0.5,5) 0
 LO BOUND below(0.5,6) 0
 LO BOUND below(0.5,7) 0
 LO BOUND below(0.5,8) 0
 LO BOUND below(0.5,9) 0
 LO BOUND below(0.5,10) 0
 LO BOUND below(0.5,11) 0
 LO BOUND below(0.5,12) 0
 LO BOUND below(0.5,13) 0
 LO BOUND below(0.5,14) 0
 LO BOUND below(0.5,15) 0
 LO BOUND below(0.5,16) 0
 LO BOUND below(0.5,17) 0
 LO BOUND below(0.5,18) 0
 LO BOUND below(0.5,19) 0
 LO BOUND below(0.5,20) 0
 LO BOUND below(0.5,21) 0
 LO BOUND below(0.5,22) 0
 LO BOUND below(0.5,23) 0
 LO BOUND below(0.5,24) 0
 LO BOUND below(0.5,25) 0
 LO BOUND below(0.5,26) 0
 LO BOUND below(0.5,27) 0
 LO BOUND below(0.5,28) 0
 LO BOUND below(0.5,29) 0
ENDATA
